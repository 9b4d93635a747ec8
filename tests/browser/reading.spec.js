import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import {
  addFile,
  answer,
  button,
  choose,
  download,
  expectStatus,
  expectValue,
  file,
  input,
  pictureTexts,
  showTab,
  test,
  upload,
  visit,
} from './page.js';

const TASKS = 'id,release,deadline,length,demand,profit\na,0,4,2,2,5\nb,0,4,2,2,4\nc,0,4,2,2,3\n';

const giveCapacity = (page, capacity) => answer(page, 'Capacity', capacity);

test.beforeEach(({ page }) => visit(page));

test('every case of expected.tsv holds through the upload', async ({ page }) => {
  const cases = readFileSync(input('expected.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(cases.length).toBeGreaterThanOrEqual(20);
  for (const [name, capacity, profit, mention] of cases.map((line) => line.split('\t'))) {
    await test.step(name, async () => {
      const isNumber = /^[\d.]+$/.test(capacity);
      await upload(page, [name, ...(capacity && !isNumber ? [capacity] : [])].map(input), isNumber ? 'error' : 'done');
      if (isNumber && profit !== 'error') {
        await giveCapacity(page, capacity);
        await expectStatus(page, 'done');
      }
      if (profit === 'error') return expect(page.getByRole('alert').getByRole('list')).toContainText(mention);
      await expectValue(page, 'best-profit', profit);
      await expectValue(page, 'bound', profit);
      await expect(page.getByTestId('recursion-profit')).toHaveAttribute('data-value', /^\d/);
      if (mention) await expect(page.locator('.warnings')).toContainText(mention);
    });
  }
});

test('bad input names its causes and leaves the previous instance in place', async ({ page }) => {
  await upload(page, input('stagger.json'));
  const bad = {
    capacity: 2,
    tasks: [
      { id: 'oven', release: 0, deadline: 4, demand: 'lots' },
      { id: 'kiln', release: 0, deadline: 4, demand: 'few' },
    ],
  };
  await upload(page, file('bad.json', JSON.stringify(bad)), 'error');
  const causes = page.getByRole('alert').getByRole('listitem');
  await expect(causes).toHaveText([/oven.*demand.*lots/, /kiln.*demand.*few/]);
  await expectValue(page, 'best-profit', 11);
  expect(JSON.parse(await download(page, 'Best schedule as JSON')).profit).toBe(11);
  await button(page, 'Dismiss').click();
  await expectStatus(page, 'done');
});

test('a missing capacity is asked for, and may follow as a file', async ({ page }) => {
  await upload(page, input('quarter-hours.csv'), 'error');
  await expect(page.getByRole('alert')).toContainText('What is the capacity?');
  await addFile(page, 'capacity', input('quarter-hours.capacity.csv'));
  await button(page, 'Solve').click();
  await expectValue(page, 'best-profit', 5);
  await expect(page.getByRole('alert')).toBeHidden();

  await upload(page, input('stagger.json'));
  await upload(page, input('quarter-hours.csv'), 'error');
  await upload(page, input('quarter-hours.capacity.csv'));
  await expectValue(page, 'best-profit', 5);
});

test('two files can be dropped together, and a table pasted', async ({ page }) => {
  const dataTransfer = await page.evaluateHandle((tasks) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['start,end,capacity\n0,4,2\n'], 'meter.csv'));
    transfer.items.add(new File([tasks], 'jobs.csv'));
    return transfer;
  }, TASKS);
  await page.dispatchEvent('footer', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop an instance')).toBeVisible();
  await page.dispatchEvent('footer', 'drop', { dataTransfer });
  await expect(page.getByText('Drop an instance')).toBeHidden();
  await expectValue(page, 'best-profit', 9);

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), TASKS.replaceAll(',', '\t'));
  await page.keyboard.press('ControlOrMeta+v');
  await giveCapacity(page, '4');
  await expectValue(page, 'best-profit', 12);

  await choose(page, 'New', 'Paste a table…');
  await page.getByLabel('Table', { exact: true }).fill('{"capacity": [1], "tasks": [{"profit": 77}]}');
  await button(page, 'Open').click();
  await expectValue(page, 'best-profit', 77);
});

test('the template opens as it is', async ({ page }) => {
  await upload(page, file('mine.csv', await download(page, 'Download a template', 'New')));
  await showTab(page, 'plan');
  await expect(page.getByRole('row').nth(1)).toContainText(/\d\d:\d\d/);
});

test('the page shows how each column was read, and takes a correction', async ({ page }) => {
  await upload(
    page,
    file('jobs.csv', 'Name,Earliest start,Due,Duration,Power (kW),Gain X\na,0,4,2,3,5\nb,0,4,2,3,4\n'),
    'error',
  );
  await giveCapacity(page, '3');
  await expectValue(page, 'best-profit', 2);
  await button(page, 'See how the input was read').click();
  await expect(page.getByLabel('What Due holds')).toHaveValue('deadline');
  await expect(page.getByLabel('Unit of Power')).toHaveValue('kW');
  await expect(page.getByLabel('What Gain X holds')).toHaveValue('unused');
  await page.getByLabel('What Gain X holds').selectOption('profit');
  await button(page, 'Solve').click();
  await expectValue(page, 'best-profit', 9);
  await expect(page.locator('.warnings')).toBeHidden();
});

test('the control that a message names settles the ambiguity', async ({ page }) => {
  const table = 'id,release,deadline,length,demand,profit\na,03/04/2026 08:00,03/04/2026 12:00,90,1,6\n';
  await upload(page, file('dates.csv', table), 'error');
  const alert = page.getByRole('alert');
  await expect(alert).toContainText('Set “Date order” below');
  await page.getByLabel('Date order').selectOption('dmy');
  await button(page, 'Solve').click();
  await expect(alert).toContainText('What is the capacity?');
  await giveCapacity(page, '1');
  await expect(alert).toContainText('Set “Length unit” below');
  await page.getByLabel('Length unit').selectOption('min');
  await button(page, 'Solve').click();
  await expectValue(page, 'best-profit', 6);
  await showTab(page, 'plan');
  await expect(page.getByRole('row', { name: /^a / })).toContainText(/2026-04-03 08:00.*90 min/);
});

test.describe('far from UTC', () => {
  test.use({ timezoneId: 'Pacific/Chatham', locale: 'de-DE' });

  test('the axes speak in the input’s units, across a change of the clocks', async ({ page }) => {
    await upload(page, input('clocks-forward.csv'), 'error');
    await giveCapacity(page, '1.5 kW');
    await expectStatus(page, 'done');
    await showTab(page, 'plan');
    const texts = await pictureTexts(page);
    expect(texts).toEqual(
      expect.arrayContaining(['From 29 Mar 2026', '29 Mar', '01:00', '06:00', '0.5', 'Capacity (kW)']),
    );
    // Five hours lie between midnight and six.
    expect(texts.filter((text) => /^0[1-6]:00$/.test(text))).toHaveLength(5);
  });
});

test('users’ text stays text on the page and in the picture', async ({ page }) => {
  const markup = '</text><img src=x onerror=alert(1)>';
  const tasks = [
    { id: markup, profit: 3 },
    { id: 'bell\u0007', profit: 2 },
    { id: '=1+1', demand: 9 },
  ];
  await upload(page, file('markup.json', JSON.stringify({ name: `<b>${markup}`, capacity: [2, 2], tasks })));
  await showTab(page, 'plan');
  await expect(page.getByRole('rowheader', { name: markup })).toBeVisible();
  await expect(page.locator('main img, main b')).toHaveCount(0);
  expect(await pictureTexts(page)).toEqual(expect.arrayContaining([markup, `<b>${markup}`, 'bell\uFFFD']));
  expect(String(await download(page, 'Best schedule as CSV'))).not.toMatch(/^"?=/m);
});
