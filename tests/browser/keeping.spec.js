import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { button, expectStatus, expectValue, generate, input, showTab, test, upload, valueOf, visit } from './page.js';

/** Written by the release that brought their version. These files never change, and must open in every later one. */
const frozen = (name) => readFileSync(new URL(`frozen/${name}`, import.meta.url), 'utf8').trim();

/** Replaces the saved work, from a document in which the page is not running. */
async function plantWork(page, { source, snapshot }) {
  await page.goto('./icon.svg');
  await page.evaluate(
    async ([source, snapshot]) => {
      const files = source.files.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) }));
      const request = indexedDB.open('twufp', 1);
      request.onupgradeneeded = () => request.result.createObjectStore('work');
      await new Promise((resolve) => (request.onsuccess = resolve));
      const transaction = request.result.transaction('work', 'readwrite');
      transaction.objectStore('work').put({ ...source, files }, 'source');
      transaction.objectStore('work').put(snapshot, 'snapshot');
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    [source, snapshot],
  );
}

const openTab = (page) => page.getByRole('tab', { selected: true });
const stateOf = (page) =>
  page.evaluate(async () => {
    const { step, experiment, settings } = (await import(new URL('state/store.js', location.href))).getState();
    return { step, experiment, settings };
  });

async function descend(page, levels) {
  for (let level = 1; level <= levels; level++) {
    await button(page, 'Next level').click();
    await expectValue(page, 'level', level);
  }
}

test('a link carries the instance, the settings and the step', async ({ page, browser }) => {
  await visit(page);
  await generate(page, 'few-classes', 20);
  await expectStatus(page, 'done');
  await showTab(page, 'recursion');
  await page.getByLabel('Groups').fill('3');
  await page.getByLabel('Groups').press('Enter');
  await expectStatus(page, 'done');
  await descend(page, 2);
  await button(page, 'Share').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();

  const other = await browser.newPage();
  await visit(other, link);
  await expect(other.getByLabel('Groups')).toHaveValue('3');
  await expectValue(other, 'level', 2);
  await expectValue(other, 'recursion-profit', await valueOf(page, 'recursion-profit'));
  await other.close();
});

test('a damaged link and an instance too large for one are errors, not traps', async ({ page }) => {
  await page.goto(`./${frozen('link-1.txt').slice(0, 90)}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  await expect(page.getByTestId('recursion-profit')).toHaveAttribute('data-value', /\d/);
  await generate(page, 'random', 3000);
  await expect(page.getByText('3,000 tasks ·')).toBeVisible();
  await button(page, 'Share').click();
  await expect(page.getByRole('alert')).toContainText('Export the instance');
});

test('work survives a reload', async ({ page }) => {
  await visit(page);
  await upload(page, input('three-reasons.json'));
  await showTab(page, 'plan');
  await button(page, 'Edit c').click();
  await page.getByRole('region', { name: 'Editor' }).getByLabel('Profit').fill('99');
  await page.keyboard.press('Enter');
  await expectValue(page, 'best-profit', 99);
  await showTab(page, 'recursion');
  await page.getByLabel('Guesses', { exact: true }).selectOption('all');
  await expect(page.getByText('All guesses tried')).toBeVisible();
  await showTab(page, 'plan');
  await page.reload();
  await expectStatus(page, 'done');
  await expectValue(page, 'best-profit', 99);
  await expect(page.getByLabel('Guesses', { exact: true })).toHaveValue('all');
  await expect(page.getByRole('tab', { name: 'Schedule' })).toHaveAttribute('aria-selected', 'true');
});

test('the first release’s link and saved work open', async ({ page }) => {
  await plantWork(page, JSON.parse(frozen('saved-work-1.json')));
  await visit(page);
  await expectValue(page, 'best-profit', 9);
  await expect(page.getByLabel('Epsilon')).toHaveValue('0.25');
  await expect(openTab(page)).toHaveId('tab-recursion');
  await expectValue(page, 'level', 1);
  expect(await stateOf(page)).toMatchObject({ step: 1, experiment: {}, settings: { guide: 'search' } });
  await page.goto('./icon.svg');
  await visit(page, `./${frozen('link-1.txt')}`);
  await expectValue(page, 'best-profit', 11);
  await expect(page.getByLabel('Groups')).toHaveValue('3');
  await button(page, 'Undo').click();
  await expectValue(page, 'best-profit', 9);
});

test('a link and saved work of version 2 open, with a price, filters and an experiment', async ({ page }) => {
  const work = JSON.parse(frozen('saved-work-2.json'));
  const { settings, experiment, step } = work.snapshot;
  await plantWork(page, work);
  for (const address of ['./', `./${frozen('link-2.txt')}`]) {
    await page.goto('./icon.svg');
    await visit(page, address);
    await expectValue(page, 'best-profit', 2);
    await expect(openTab(page)).toHaveId('tab-plan');
    expect(await stateOf(page)).toEqual({ settings, experiment, step });
  }
  await expect(page.getByRole('heading', { name: 'jobs' })).toBeVisible();
});

test('saved work that fails cannot trap the page, and a saved schedule is not trusted', async ({ page }) => {
  const work = JSON.parse(frozen('saved-work-1.json'));
  const expectExample = async (cause) => {
    await page.goto('./');
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(page.getByTestId('recursion-profit')).toHaveAttribute('data-value', /\d/);
    await expect(page.getByRole('heading', { name: 'jobs' })).toBeHidden();
  };
  await plantWork(page, { ...work, source: { files: [{ name: 'jobs.json', text: '{"tasks": [' }], options: {} } });
  await expectExample('Your saved work could not be opened');
  await plantWork(page, { ...work, snapshot: { version: 99 } });
  await expectExample('version 99');
  await plantWork(page, work);
  await page.evaluate(() => localStorage.setItem('twufp.restoring', 'yes'));
  await expectExample('stopped responding');

  await plantWork(page, { ...work, snapshot: { version: 1, starts: [0, 0, 0], tab: 'nowhere', settings: 7 } });
  await visit(page);
  await expectValue(page, 'best-profit', 9);
  await expect(button(page, 'Next level')).toBeVisible();
  await expect(openTab(page), 'version 1 opened on the recursion').toHaveId('tab-recursion');
});
