import { expect } from '@playwright/test';
import { button, expectStatus, expectValue, generate, placeOf, showTab, test, upload, file, valueOf } from './page.js';
import {
  clickInterval,
  expectShown,
  fact,
  heading,
  litLines,
  picture,
  pixels,
  region,
  scrubber,
  sentence,
  stepTo,
  title,
  visibleRange,
  visitStory,
} from './study.js';

test.beforeEach(({ page }) => visitStory(page));

test('the levels lead down to the leaves, back up, and back again', async ({ page }) => {
  await expectValue(page, 'level', 0);
  await expect(button(page, 'Previous level')).toBeDisabled();
  await expectShown(page, 'capacity', /Shows 1 box\./);
  const walk = [
    [1, 'going down'],
    [2, 'going down'],
    [3, 'the leaves'],
    [2, 'coming up'],
    [1, 'coming up'],
    [0, 'back at the root'],
  ];
  for (const [level, direction] of walk) {
    await button(page, 'Next level').click();
    await expect(heading(page)).toHaveText(`Level ${level} · ${direction}`);
    await expectValue(page, 'level', level);
  }
  await expect(button(page, 'Next level')).toBeDisabled();
  await expect(sentence(page)).toContainText('schedules 4 of 6 tasks and earns 24');
  await expectShown(page, 'capacity', /Shows 4 scheduled tasks\./);

  // Presses that come faster than the answers all count.
  await button(page, 'Previous level').evaluate((element) => [1, 2, 3, 4, 5].forEach(() => element.click()));
  await expect(heading(page)).toHaveText('Level 1 · going down');
});

test('each step has its sentence, lemma and line, by buttons, chapters and scrubber', async ({ page }) => {
  await stepTo(page, 'Boxes hold their room');
  await expect(sentence(page)).toContainText('Box 1 keeps room for 1 task from 2 to 7 (demand 2, profit 8).');
  await expect(page.locator('.lemma')).toHaveText('Lemma 5');
  await expect(litLines(page)).toHaveText(['guess boxes across the midpoint']);
  await button(page, 'Previous step').click();
  await expect(title(page)).toHaveText('Tasks across the midpoint');
  await button(page, 'Leaves').click();
  await expect(litLines(page)).toHaveText([/match tasks to boxes/]);
  await expect(button(page, 'Leaves')).toHaveAttribute('aria-current', 'step');
  await scrubber(page).fill('-5');
  await expect(title(page)).toHaveText('Round into classes');
  await button(page, 'Result').click();
  await expect(title(page)).toHaveText('The result');
  await button(page, 'Last step').click();
  await expect(title(page)).toHaveText('So there are few guesses');
  await expect(button(page, 'Next step')).toBeDisabled();
});

test('playback keeps its speed, pauses, and ends at the last step', async ({ page }) => {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(page, 'Play').click();
  await page.clock.runFor(2500);
  await expect(scrubber(page)).toHaveValue('2');
  await page.getByLabel('Speed').selectOption('4');
  await page.clock.runFor(2500);
  await expect(scrubber(page)).toHaveValue('6');
  await button(page, 'Pause').click();
  await page.clock.runFor(2500);
  await expect(scrubber(page)).toHaveValue('6');
  await page.getByLabel('Speed').selectOption('16');
  await button(page, 'Play').click();
  await page.clock.runFor(7000);
  await expect(title(page)).toHaveText('So there are few guesses');
  await expect(button(page, 'Play')).toBeVisible();
});

test('the keyboard reaches every step and interval, and keeps out of fields and other tabs', async ({ page }) => {
  for (const [key, shown] of [
    ['ArrowRight', 'Level 0 · going down · 0 to 8'],
    ['c', 'Level 1 · going down · 0 to 4'],
    ['k', 'Level 1 · going down · 4 to 8'],
    ['c', 'Level 2 · going down · 4 to 6'],
    ['j', 'Level 2 · going down · 2 to 4'],
    ['p', 'Level 1 · going down · 0 to 4'],
    ['ArrowLeft', 'Level 1 · going down'],
    ['ArrowDown', 'Level 2 · going down'],
    ['ArrowUp', 'Level 1 · going down'],
    ['End', 'Why it is fast'],
    ['ArrowUp', 'Level 1 · coming up'],
    ['ArrowDown', 'Level 0 · back at the root'],
    ['Home', 'Set-up, before level 0'],
  ]) {
    await page.keyboard.press(key);
    await expect(heading(page)).toHaveText(shown);
  }
  await page.keyboard.press('Space');
  await expect(button(page, 'Pause')).toBeVisible();
  await page.keyboard.press('Space');
  await expect(button(page, 'Play')).toBeVisible();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' }).getByRole('row', { name: 'Right sibling' })).toContainText(
    'K',
  );
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  const step = await scrubber(page).inputValue();
  await page.getByLabel('Epsilon').press('End');
  await showTab(page, 'hardness');
  await page.keyboard.press(']');
  await showTab(page, 'recursion');
  await expect(scrubber(page)).toHaveValue(step);
});

test('clicking an interval shows its subproblem, even where nothing is guessed', async ({ page }) => {
  await clickInterval(page, 1, 1, 4);
  await expect(region(page, 'Subproblem').getByRole('heading')).toHaveText('Subproblem 0 to 4');
  await expect(fact(page, 'Subproblem', 'Capacity left')).toHaveText('2');
  await expect(fact(page, 'Subproblem', 'Tasks')).toHaveText('4 tasks: a, b, c and f');
  await expect(fact(page, 'Subproblem', 'Boxes to fill')).toHaveText(
    'Box 1: 1 task (1 from the left, 0 from the right)',
  );
  await expect(fact(page, 'Subproblem', 'Guess')).toHaveText(
    'Box 2: 1 artificial task of length 2 (demand 2, profit 4)',
  );
  await expect(fact(page, 'Subproblem', 'Earns')).toHaveText('8');
  await clickInterval(page, 7, 2, 4);
  await expect(sentence(page)).toHaveText(
    'The interval from 6 to 8 is given 1 task. Nothing runs here, so the descent ends.',
  );
  await button(page, 'Parent').click();
  await expect(heading(page)).toHaveText('Level 1 · going down · 4 to 8');
});

test('a task has a tooltip, and selecting it lights it in the other picture', async ({ page }) => {
  await button(page, 'Result').click();
  await expectShown(page, 'capacity', /4 scheduled tasks/);
  const before = await pixels(page, 'windows');
  await page.mouse.click(...(await placeOf(picture(page, 'capacity'), 1, 0.8)));
  await expect(page.getByRole('tooltip')).toHaveText('aWindow 0 to 3Length 2, demand 2, profit 4');
  await expect.poll(() => pixels(page, 'windows')).not.toBe(before);
});

for (const reducedMotion of ['no-preference', 'reduce']) {
  test(`a step is animated unless motion is reduced: ${reducedMotion}`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion });
    await pixels(page, 'windows');
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await button(page, 'Leaves').dispatchEvent('click');
    await expect(title(page)).toHaveText('The leaves name the tasks');
    const frames = new Set();
    for (let frame = 0; frame < 4; frame++) {
      await page.clock.runFor(250);
      frames.add(await picture(page, 'windows').evaluate((canvas) => canvas.toDataURL()));
    }
    expect(frames.size).toBe(reducedMotion === 'reduce' ? 1 : 3);
  });
}

test('names stay text, and an instance with nothing to schedule still has a story', async ({ page }) => {
  const tasks = [
    { id: '<b>x</b>', release: 0, deadline: 2 },
    { id: 'y', release: 1, deadline: 2 },
  ];
  await upload(page, file('names.json', JSON.stringify({ capacity: 2, tasks })));
  await stepTo(page, 'Tasks across the midpoint');
  await expect(sentence(page)).toContainText('across the midpoint 1: <b>x</b>.');
  await upload(page, file('empty.json', '{"capacity": [1, 1], "tasks": []}'));
  await button(page, 'First step').click();
  await expect(sentence(page)).toContainText('No task is left for the recursion to decide on.');
});

test('a large instance can be walked, and the view follows a small interval', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await generate(page, 'random', 1000);
  await expect(page.locator('.run-card')).toContainText('1,000 tasks');
  await expectStatus(page, 'done');
  const whole = await visibleRange(page);
  await button(page, 'Leaves').click();
  await expect(title(page)).toHaveText('The leaves name the tasks');
  const depth = await valueOf(page, 'level');
  expect(depth).toBeGreaterThan(6);
  await stepTo(page, 'Match tasks to boxes');
  const [from, to] = await visibleRange(page);
  expect(to - from).toBeLessThan(20);
  for (let level = depth - 1; level >= 0; level--) {
    await button(page, 'Next level').click();
    await expectValue(page, 'level', level);
  }
  expect(await visibleRange(page)).toEqual(whole);
  await expect(sentence(page)).toContainText(`earns ${await page.getByTestId('recursion-profit').textContent()}.`);
  await expectShown(page, 'windows', /^Time windows: \d+ of 1,000 tasks/);
});

test('the first screen leads to the first step, from which the keyboard goes on', async ({ page }) => {
  await showTab(page, 'plan');
  await page.getByRole('button', { name: /^Watch the/ }).click();
  await expect(title(page)).toHaveText('The problem');
  await expect(button(page, 'Next step')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Round into classes');
});
