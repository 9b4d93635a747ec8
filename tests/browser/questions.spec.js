// Prices, required tasks, bags, and the least capacity.

import { expect } from '@playwright/test';
import {
  button,
  choose,
  download,
  expectStatus,
  expectValue,
  file,
  pictureTexts,
  placeOf,
  test,
  upload,
  visit,
} from './page.js';

const summary = (page) => page.getByRole('region', { name: 'Best schedule found by the search' });
const editor = (page) => page.getByRole('region', { name: 'Editor' });
const missing = (page) => page.getByRole('region', { name: 'Required tasks' });
const sizing = (page) => page.getByRole('region', { name: 'Capacity needed' });
const row = (page, id) => page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: id, exact: true }) });
const instance = (content) => file('instance.json', JSON.stringify(content));

test.beforeEach(({ page }) => visit(page));

test('a price is drawn and paid, and a negative profit is proven', async ({ page }) => {
  const price = [
    { start: 0, end: 4, price: 30 },
    { start: 4, end: 8, price: 5 },
  ];
  const tasks = [
    { id: 'slow', release: 0, deadline: 8, length: 6, demand: 4, bag: 'car' },
    { id: 'fast', release: 0, deadline: 8, length: 2, demand: 11, bag: 'car' },
  ];
  await upload(page, instance({ capacity: 11, price, tasks }));
  await expectValue(page, 'best-profit', -110);
  await expectValue(page, 'bound', -110);
  await expect(summary(page)).toContainText(/Least cost.*optimal.*Saves 550 .*No schedule costs less than 110/);
  await expect(row(page, 'fast').getByRole('cell')).toHaveText(['4', '0', '8', '2', '11', '110', 'yes', 'car', 'Edit']);
  await expect(row(page, 'slow')).toContainText(/Left out.*fast/);
  await page.mouse.move(...(await placeOf(page.getByRole('img', { name: 'Price' }), 2, 0.5)));
  await expect(page.getByRole('tooltip')).toContainText(/^30.*0 to 4/);

  await button(page, 'Edit fast').click();
  await editor(page).getByLabel('Demand').fill('11.5');
  await button(page, 'Apply').click();
  await expectValue(page, 'best-profit', -320);
});

test('the editor requires a task and bags two, and a clash is explained and mended', async ({ page }) => {
  const task = { release: 0, deadline: 4, length: 3, demand: 2 };
  const tasks = [
    { id: 'kiln', ...task, profit: 9 },
    { id: 'oven', ...task, profit: 4 },
  ];
  await upload(page, instance({ capacity: 3, tasks }));
  const change = async (id, act) => {
    await button(page, `Edit ${id}`).click();
    await expect(editor(page)).toContainText(`Task ${id}`);
    await act();
    await button(page, 'Apply').click();
    await expectStatus(page, 'done');
  };
  await change('oven', () => editor(page).getByLabel('Must run').check());
  await expectValue(page, 'best-profit', 4);
  await change('kiln', () => editor(page).getByLabel('Must run').check());
  await expect(missing(page)).toContainText(/Proven impossible.*(kiln and oven|oven and kiln)/);
  await expect(page.getByTestId('bound')).not.toHaveAttribute('data-value');
  expect(JSON.parse(await download(page, 'Best schedule as JSON'))).toMatchObject({
    status: 'infeasible',
    bound: null,
  });
  await page.getByLabel('Show', { exact: true }).selectOption('Left out, but must run');
  await expect(page.getByRole('rowheader')).toHaveText(['oven']);
  await page.getByLabel('Show', { exact: true }).selectOption('All tasks');

  await button(page, 'How much capacity?').click();
  await expect(sizing(page)).toContainText('1 more capacity. Proven');
  await button(page, 'Add 1').click();
  await expectValue(page, 'best-profit', 13);
  await expect(missing(page)).toBeHidden();

  for (const id of ['kiln', 'oven']) await change(id, () => editor(page).getByLabel('Bag').fill('heat'));
  await expectValue(page, 'best-profit', 9);
});

test('a schedule that was not found is never called impossible', async ({ page }) => {
  // Searches that find nothing and prove nothing, as on an instance that is too hard for the time given.
  await page.context().route('**/pkg/twufp.js', async (route) => {
    const response = await route.fetch();
    const patch = `Searcher.prototype.advance = () => ({
      found: { starts: new Float64Array([NaN]), bound: 5 }, rating: { missing: 1, profit: 0 }, finished: true });
      Session.prototype.explain = function () {
        return { ...this.keep({}), explanation: ['This schedule lacks pump.'] };
      };`;
    await route.fulfill({ response, body: (await response.text()) + patch });
  });
  await visit(page);
  await upload(page, instance({ capacity: [1], tasks: [{ id: 'pump', profit: 5, required: true }] }));
  await expect(missing(page)).toContainText(/^Not found.*pump/);
  await expect(page.getByRole('main')).not.toContainText(/impossible/i);
  await expect(button(page, 'Search longer')).toBeVisible();
});

test('where there are only costs, the pictures speak of cost, and of no profit', async ({ page }) => {
  await choose(page, 'Examples', /^Household/);
  await expect(summary(page)).toContainText(/Least cost.*optimal/);
  await expectStatus(page, 'done');
  const [cost, bound] = await Promise.all(['best-profit', 'bound'].map((id) => page.getByTestId(id).textContent()));
  await expect(page.getByRole('img', { name: /^Closing in/ })).toHaveAccessibleName(
    new RegExp(`, cost ${cost}, lower bound ${bound}$`),
  );
  await page.getByLabel('Compare with the paper’s result').check();
  await expect(page.getByRole('img', { name: /^Paper’s recursion: \d+ of 10 tasks$/ })).toBeVisible();
  const texts = await pictureTexts(page);
  expect(texts).toEqual(expect.arrayContaining(['Closing in', 'Cost', 'Lower bound']));
  // The lowest price is the only number below 0.
  expect(texts.filter((text) => /^-\d|profit/i.test(text))).toEqual(['-3.1']);
});

test('the household saves money, and the depot needs more capacity for its vans', async ({ page }) => {
  await choose(page, 'Examples', /^Household/);
  await expect(summary(page)).toContainText(/Least cost.*Saves \d/);
  await expect(page.getByRole('img', { name: /^Best schedule, by search: 8 of 10 tasks, cost/ })).toBeVisible();
  await choose(page, 'Examples', /^Bus depot/);
  await expect(summary(page)).toContainText(/Pays [\d.]+ EUR/);
  await expectStatus(page, 'done');
  await expect(missing(page)).toBeHidden();
  await button(page, 'How much capacity?').click();
  await expect(sizing(page)).toContainText(/Every task runs with [\d.]+ kW more/);
});
