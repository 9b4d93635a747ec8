import { expect } from '@playwright/test';
import { button, expectValue, showTab, test, visit } from './page.js';
import { openExample, region } from './study.js';

test.use({ contextOptions: { reducedMotion: 'reduce' } });
test.beforeEach(({ page }) => visit(page));

const expectBins = (page, tasks) =>
  expect(page.locator('svg.bins')).toHaveAttribute('aria-label', `Tasks in each bin: ${tasks}`);

test('picking triples turns bins of 7 into bins of 8', async ({ page }) => {
  await openExample(page, 'The hardness bins');
  await expectBins(page, '7, 7, 7');
  await expect(page.locator('.piece.left-out')).toHaveCount(3);
  await button(page, 'h1: x1, y2, z3').press('Enter');
  await expectBins(page, '8, 7, 7');
  await expectValue(page, 'hardness-tasks', 22);
  await expect(region(page, 'Bins')).toContainText('x1′ + y2′ + z3′ + h1′ = 0');

  await button(page, 'h3: x2, y2, z2').press('Space');
  await expect(region(page, 'Bins')).toContainText('h3 took the place of h1');
  await expect(button(page, 'h1: x1, y2, z3')).toHaveAttribute('aria-pressed', 'false');
  await button(page, 'Find a largest matching').click();
  await expectBins(page, '8, 8, 8');
  await expect(page.locator('.piece:not(.left-out)')).toHaveCount(24);
  await button(page, 'Clear').click();
  await expectValue(page, 'hardness-tasks', 21);
});

test('the magnification is labelled, and can be turned off', async ({ page }) => {
  await showTab(page, 'hardness');
  const width = async (task) => (await page.locator(`[data-task="${task}"] path`).boundingBox()).width;
  const difference = async () => (await width('x1-R')) - (await width('x1-L'));
  await expect(region(page, 'Bins')).toContainText('Magnified, not to scale');
  expect(await difference()).toBeGreaterThan(5);
  await page.getByLabel('Magnify the differences').uncheck();
  await expect(region(page, 'Bins')).toContainText('To scale.');
  expect(await difference()).toBeLessThan(0.1);
  await page.locator('[data-task="x1-L"]').hover();
  await expect(page.getByRole('tooltip')).toContainText('length A − 300, demand A + 301');
});

test('triples can be typed or generated, and a refusal keeps the last good ones', async ({ page }) => {
  await showTab(page, 'hardness');
  const enter = async (q, lines) => {
    await page.getByLabel('Nodes in each').fill(q);
    await page.getByLabel('Triples, one a line').fill(lines);
    await button(page, 'Show these triples').click();
  };
  await enter('2', '1 1 1\n2 2 1\n2 1 2');
  await button(page, 'Find a largest matching').click();
  await expectValue(page, 'hardness-tasks', 15);
  await expect(region(page, 'Bins')).toContainText('A = 2,484,209');

  await enter('2', '1 1 1\n2 2 3');
  await expect(page.getByRole('alert')).toContainText('triple 2 names z = 3');
  await enter('12', '1 1 1');
  await expect(page.getByRole('alert')).toContainText('Lemma 15 needs at least q = 12 triples');
  await expectBins(page, '8, 7');

  await button(page, 'Generate triples').click();
  await expectValue(page, 'hardness-tasks', 7 * 12);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await button(page, 'Open as an instance').click();
  await expect(page.locator('.run-card h2')).toHaveText('Hardness bins, q = 12');
});

test('the tab says where the result stands, and does not blame Theorem 1 for the extra capacity', async ({ page }) => {
  await showTab(page, 'hardness');
  const standing = region(page, 'Where the result stands');
  await expect(standing.getByRole('rowheader')).toHaveText(['UFP', 'twUFP', 'bagUFP']);
  await expect(standing).toContainText('Theorem 1 does not explain why Theorem 2 needs extra capacity');
});
