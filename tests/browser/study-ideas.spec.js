import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, expectStatus, expectValue, showTab, test } from './page.js';
import {
  expectShown,
  fact,
  ledger,
  openExample,
  region,
  sentence,
  stepTo,
  title,
  visibleRange,
  visitStory,
} from './study.js';

test.use({ contextOptions: { reducedMotion: 'reduce' } });
test.beforeEach(({ page }) => visitStory(page));

test('with three groups, boxes hold several tasks under the real load', async ({ page }) => {
  await openExample(page, 'Boxes');
  await expect(page.getByLabel('Groups', { exact: true })).toHaveValue('3');
  await stepTo(page, 'Tasks across the midpoint');
  await expectShown(page, 'capacity', /Shows 18 tasks of the guide\./);
  await stepTo(page, 'Boxes hold their room');
  await expect(sentence(page)).toContainText('4 boxes, with room for 8 tasks');
  await expectShown(page, 'capacity', /Shows 4 boxes\./);
  await expect(page.locator('.capacity-panel figcaption')).toContainText('The guide’s real load');
  await expect(ledger(page, 'The guide')).toHaveText('18');
  await expect(ledger(page, 'Grouping into boxes')).toHaveText('−10');
  await expect(ledger(page, 'result')).toHaveText('8');
});

test('with three groups, lengths become artificial tasks that real ones replace', async ({ page }) => {
  await openExample(page, 'Artificial tasks');
  await button(page, 'Next level').click();
  await expectValue(page, 'level', 1);
  await stepTo(page, 'Tasks that either half could run');
  await expectShown(page, 'inset', /^9 lengths, longest first/);
  await stepTo(page, 'Artificial tasks stand in');
  await expect(sentence(page)).toContainText('6 artificial tasks of lengths 5 and 7');
  await expectShown(page, 'windows', /2 replacement boxes.* 6 artificial tasks/);
  await button(page, 'Leaves').click();
  await expectValue(page, 'level', 5);
  await stepTo(page, 'Match tasks to boxes');
  await expectShown(page, 'inset', /^Which fits which/);
  await stepTo(page, 'Fill the boxes');
  await expectShown(page, 'capacity', /Shows 6 artificial tasks\./);
  await stepTo(page, 'Real tasks take over');
  await expectShown(page, 'capacity', /Shows 6 scheduled tasks\./);
});

test('the set-up shows classes, both orientations, and a doubled path', async ({ page }) => {
  await openExample(page, 'Rounding into classes');
  await button(page, 'From the start').click();
  await expect(title(page)).toHaveText('The problem');
  await stepTo(page, 'Round into classes');
  await expect(sentence(page)).toContainText('11 tasks make 3 classes');
  await expectShown(page, 'inset', /joins a class/);
  await expect(page.locator('.capacity-panel figcaption')).toContainText('Augmented capacity');

  await openExample(page, 'Only half the optimum');
  await expectValue(page, 'best-profit', 42);
  await expectValue(page, 'recursion-profit', 22);
  await button(page, 'Set-up').click();
  await stepTo(page, 'Or give up the left halves');
  await expectShown(page, 'windows', /4 parts given up/);
  await stepTo(page, 'Keep the better run');
  await expect(sentence(page)).toContainText('The first run earns 22 and the mirrored run 22.');

  await openExample(page, 'Identical windows');
  await button(page, 'Set-up').click();
  await stepTo(page, 'Double the path');
  expect(await visibleRange(page)).toEqual([0, 16]);
});

test('the guarantee names its source, and all guesses show their counts and losers', async ({ page }) => {
  await expect(fact(page, 'Guarantee', 'Guesses')).toContainText('Guided');
  await expect(fact(page, 'Guarantee', 'In advance')).toContainText('Nothing');
  await page.getByLabel('Guesses', { exact: true }).selectOption('all');
  await expect(fact(page, 'Guarantee', 'In advance')).toContainText(
    'at least the optimum ÷ 2.5, which is 40 % of it (Theorem 2)',
  );
  await expect(fact(page, 'Guarantee', 'Guesses')).toContainText(/All of them: [\d,]+ tried/);
  await expectStatus(page, 'done');
  await button(page, 'Next step').click();
  await expect(fact(page, 'Subproblem', 'Guesses')).toHaveText(/^\d+ tried, \d+ pruned, \d+ reused$/);
  await expect(fact(page, 'Subproblem', 'Best losers')).toContainText(/^\d+ with /);
});

test('the larger examples speak in their own units', async ({ page }) => {
  await openExample(page, 'Car park under solar power');
  await expect(sentence(page)).toContainText('The time from 07:00 to 23:00 is cut at 15:00.');
  await expect(ledger(page, 'result')).toContainText('kWh');
  await openExample(page, 'Compute cluster');
  await button(page, 'First step').click();
  await expect(sentence(page)).toContainText('capacity of up to 192 cores');
});

test('the tour leads through boxes and artificial tasks, and blocks nothing', async ({ page }) => {
  await button(page, 'Five-minute guide').click();
  const stops = [
    'The problem',
    'Give up the right halves',
    'Boxes hold their room',
    'Artificial tasks stand in',
    'Match tasks to boxes',
    'Real tasks take over',
    'Tasks across the midpoint',
    'Boxes hold their room',
    'Tasks that either half could run',
    'Real tasks take over',
  ];
  for (const [stop, name] of stops.entries()) {
    await expect(region(page, 'Tour')).toContainText(`${stop + 1} of ${stops.length}`);
    await expect(title(page)).toHaveText(name);
    await page.keyboard.press('Enter');
  }
  await expect(region(page, 'Tour')).toBeHidden();

  await button(page, 'Tour').click();
  await expect(title(page)).toHaveText('The problem');
  await button(page, 'Next level').click();
  await expect(title(page)).toHaveText('Cut time in half');
  await expect(region(page, 'Tour')).toBeVisible();
  await openExample(page, 'Boxes');
  await expect(region(page, 'Tour')).toBeHidden();
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
]) {
  test(`axe finds nothing, and nothing overflows: ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await visitStory(page);
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const expectClean = async (selector) => {
      const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    };
    await button(page, 'Five-minute guide').click();
    await expect(title(page)).toHaveText('The problem');
    await button(page, 'Leaves').click();
    await stepTo(page, 'Match tasks to boxes');
    await expectClean('#view-recursion');
    await page.keyboard.press('?');
    await expectClean('dialog');
    await page.keyboard.press('Escape');
    await showTab(page, 'hardness');
    await button(page, 'h1: x1, y2, z3').click();
    await expectValue(page, 'hardness-tasks', 22);
    await expectClean('#view-hardness');
  });
}
