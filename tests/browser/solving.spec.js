import { expect } from '@playwright/test';
import {
  FULL_OF_TIES,
  button,
  download,
  expectStatus,
  expectValue,
  file,
  generate,
  input,
  showTab,
  test,
  upload,
  valueOf,
  visit,
} from './page.js';

test('opens on a solved example, and solves an upload with both algorithms', async ({ page }) => {
  await visit(page);
  expect(await valueOf(page, 'best-profit')).toBeGreaterThan(0);
  expect(await valueOf(page, 'recursion-profit')).toBeGreaterThan(0);

  await upload(page, input('stagger.json'));
  await expect(page.getByRole('heading', { name: 'stagger' })).toBeVisible();
  const best = page.getByRole('region', { name: 'Best schedule found by the search' });
  const paper = page.getByRole('region', { name: 'Result of the paper’s recursion' });
  await expect(best.getByTestId('best-profit')).toHaveAttribute('data-value', '11');
  await expect(best.getByTestId('bound')).toHaveAttribute('data-value', '11');
  await expect(best).toContainText('optimal');
  const result = JSON.parse(await download(page, 'Paper’s result as JSON'));
  await expect(paper.getByTestId('recursion-profit')).toHaveAttribute('data-value', String(result.profit));

  await expectValue(page, 'level', 0);
  await expect(button(page, 'Previous level')).toBeInViewport();
  await expect(button(page, 'Next level')).toBeInViewport();
  await button(page, 'Next level').click();
  await expectValue(page, 'level', 1);
  await expect(page.getByText('Guided guesses promise nothing')).toBeVisible();
});

test('the settings of the recursion reach it', async ({ page }) => {
  await visit(page);
  await upload(page, input('stagger.json'));
  await showTab(page, 'recursion');
  await page.getByLabel('Guesses', { exact: true }).selectOption('all');
  await expect(page.getByText('All guesses tried: guaranteed at least')).toBeVisible();
  await page.getByLabel('Epsilon').fill('0.1');
  await page.getByLabel('Epsilon').press('Enter');
  await expectStatus(page, 'done');
  const { guesses, complete, guarantee } = JSON.parse(await download(page, 'Paper’s result as JSON'));
  expect({ guesses, complete }).toEqual({ guesses: 'all', complete: true });
  expect(guarantee).toBeLessThanOrEqual(2.1);

  await page.getByLabel('Epsilon').fill('lots');
  await page.getByLabel('Epsilon').press('Enter');
  await expect(page.getByRole('alert')).toContainText('lots');
  await page.getByLabel('Groups').fill('3');
  await page.getByLabel('Groups').press('Enter');
  await expectStatus(page, 'done');
  await expect(page.getByLabel('Epsilon')).toHaveValue('');
});

test('several workers search live, Stop keeps the best so far, and Run goes on from it', async ({ page }) => {
  await visit(page);
  await page.getByLabel('Time limit').selectOption('600');
  await generate(page, 'random', 1000);
  await expect(page.getByTestId('status')).toHaveText(/Searching on [2-8] workers/);
  await expect.poll(() => valueOf(page, 'best-profit')).toBeGreaterThan(0);
  const early = await valueOf(page, 'best-profit');
  await expect.poll(() => valueOf(page, 'best-profit')).toBeGreaterThan(early);

  const beforeStop = await valueOf(page, 'best-profit');
  await button(page, 'Stop').click();
  await expectStatus(page, 'done');
  const [profit, bound] = [await valueOf(page, 'best-profit'), await valueOf(page, 'bound')];
  expect(profit).toBeGreaterThanOrEqual(beforeStop);
  expect(bound).toBeGreaterThan(profit);
  expect(await valueOf(page, 'recursion-profit')).toBeGreaterThan(0.4 * profit);
  expect(JSON.parse(await download(page, 'Best schedule as JSON'))).toMatchObject({
    status: 'feasible',
    profit,
    bound,
  });

  await page.getByLabel('Time limit').selectOption('2');
  await button(page, 'Run').click();
  await expectStatus(page, 'running');
  expect(await valueOf(page, 'best-profit')).toBeGreaterThanOrEqual(profit);
  await expectStatus(page, 'done');
  expect(await valueOf(page, 'bound')).toBeLessThanOrEqual(bound);
  await button(page, 'Search longer').click();
  await expectStatus(page, 'running');
  await expect(page.getByLabel('Time limit')).toHaveValue('10');
});

test('news from one worker raises the profit of another, and the SIMD kernels agree with the scalar ones', async ({
  page,
}) => {
  await visit(page);
  const outcome = await page.evaluate(async () => {
    const wasm = await import(new URL('../pkg/twufp.js', location.href));
    await wasm.default();
    const session = new wasm.Session();
    const bytes = new TextEncoder().encode(session.generate({ family: 'random', tasks: 300, seed: 1 }));
    session.open({ files: [{ name: 'random', bytes }], options: {} });
    const worker = (index) => new wasm.Searcher(session.problem(), { seconds: 60, seed: 0, index, count: 2 });
    const { rating, news } = worker(0).advance(500, []);
    const [alone, told] = [[], [news]].map((heard) => worker(1).advance(0, heard).rating.profit);
    return { sender: rating.profit, alone, told, disagreements: wasm.kernelDisagreements(5000) };
  });
  expect(outcome.told).toBeGreaterThan(outcome.alone);
  expect(outcome.told).toBeGreaterThanOrEqual(outcome.sender * 0.99);
  expect(outcome.disagreements).toBe(0);
});

test('a long enumeration shows progress, and Stop keeps its best without a guarantee', async ({ page }) => {
  await visit(page);
  await generate(page, 'random', 60);
  await expectStatus(page, 'done');
  await showTab(page, 'recursion');
  const guided = await valueOf(page, 'recursion-profit');
  await page.getByLabel('Time limit').selectOption('600');
  await page.getByLabel('Guesses', { exact: true }).selectOption('all');
  await expect(page.getByTestId('status')).toHaveText(/Guessing: [1-9][\d,]* tried/);
  await button(page, 'Stop').click();
  await expectStatus(page, 'done');
  await expect(page.getByText(/Stopped before all guesses were tried, so no guarantee/)).toBeVisible();
  const result = JSON.parse(await download(page, 'Paper’s result as JSON'));
  expect(result).toMatchObject({ guesses: 'all', complete: false, guarantee: null });
  expect(result.profit).toBeGreaterThanOrEqual(guided);
});

test('a search whose states all tie comes to its end', async ({ page }) => {
  await visit(page);
  await upload(page, file('ties.json', JSON.stringify(FULL_OF_TIES)));
  expect(await valueOf(page, 'best-profit')).toBeGreaterThan(1800);
});

/** Makes a method of the wasm module panic for real when `condition` holds: a worker cannot take an empty problem. */
async function plantPanic(page, method, condition) {
  await page.context().route('**/pkg/twufp.js', async (route) => {
    const response = await route.fetch();
    const patch = `
      const sound = ${method};
      ${method} = function (...parameters) {
        if (${condition}) new Searcher(new Uint8Array(), { seconds: 1, seed: 0, index: 0, count: 1 });
        return sound.apply(this, parameters);
      };`;
    await route.fulfill({ response, body: (await response.text()) + patch });
  });
}

test('a panic in the session worker shows as an error, and the open instance and the next file still work', async ({
  page,
}) => {
  await plantPanic(page, 'Session.prototype.open', `parameters[0].files[0].name === 'cursed.json'`);
  await visit(page);
  await upload(page, input('stagger.json'));
  await upload(page, file('cursed.json', '{}'), 'error');
  await expect(page.getByRole('alert')).toContainText(/stopped unexpectedly.*out of range/);
  await expect(button(page, 'Run')).toBeVisible();
  expect(JSON.parse(await download(page, 'Best schedule as JSON')).profit).toBe(11);
  expect(JSON.parse(await download(page, 'Trace'))).toHaveProperty('version');
  await upload(page, input('dip.json'));
  await expectValue(page, 'best-profit', 4);
});

test('a panic in a worker shows as an error, and the next file works', async ({ page }) => {
  await plantPanic(page, 'Searcher.prototype.advance', 'globalThis.isCursed');
  await visit(page);
  await generate(page, 'random', 300);
  await expectStatus(page, 'done');
  const profit = await valueOf(page, 'best-profit');
  for (const worker of page.workers()) await worker.evaluate(() => (globalThis.isCursed = true));
  await button(page, 'Run').click();
  await expect(page.getByRole('alert')).toContainText('The search failed');
  await expectValue(page, 'best-profit', profit);
  await upload(page, input('dip.json'));
  await expectValue(page, 'best-profit', 4);
});
