import { expect } from '@playwright/test';
import { button, expectStatus, expectValue, file, generate, showTab, test, upload, valueOf, visit } from './page.js';
import { expectShown, fact, ledger, openExample, picture, region, sentence, title, visitStory } from './study.js';

test.use({ contextOptions: { reducedMotion: 'reduce' } });
test.beforeEach(({ page }) => visitStory(page));

const guide = (page) => page.getByRole('combobox', { name: 'Guide' });
const detour = (page) => page.locator('.detour');
const json = (name, content) => file(name, JSON.stringify(content));

/** The most profitable task blocks two that earn more together. */
const TRAP = {
  capacity: 1,
  tasks: [
    { id: 'long', release: 0, deadline: 4, profit: 5 },
    { id: 'early', release: 0, deadline: 2, profit: 4 },
    { id: 'late', release: 2, deadline: 4, profit: 3 },
  ],
};

async function chooseGuideFile(page, content) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), guide(page).selectOption('file')]);
  await chooser.setFiles(content);
}

async function reopenByLink(page) {
  const link = await page.evaluate(async () => (await import(new URL('control/link.js', location.href))).makeLink());
  await page.goto('about:blank');
  await visit(page, link);
}

test('the guide may be greedy, a file of one’s own, or none', async ({ page }) => {
  await upload(page, json('trap.json', TRAP));
  await showTab(page, 'recursion');
  await expectValue(page, 'recursion-profit', 7);
  await guide(page).selectOption('greedy');
  await expectValue(page, 'recursion-profit', 5);
  await expect(fact(page, 'Guarantee', 'Guesses')).toContainText('a greedy schedule');

  await chooseGuideFile(page, file('clash.csv', 'id,start\nlong,0\nlate,2\n'));
  await expect(page.getByRole('alert')).toContainText('clash.csv cannot be the guide');
  await expect(guide(page)).toHaveValue('greedy');
  await chooseGuideFile(page, file('mine.csv', 'id,start\nlate,2\n'));
  await expectValue(page, 'recursion-profit', 3);
  await reopenByLink(page);
  await expectValue(page, 'recursion-profit', 3);
  await expectValue(page, 'best-profit', 7);
  await expect(guide(page).locator(':checked')).toHaveText('mine.csv');

  await guide(page).selectOption('none');
  await expect(fact(page, 'Guarantee', 'Guesses')).toContainText(/^All of them.*No guide helped\.$/);
  await expectValue(page, 'recursion-profit', 7);
  await page.getByLabel('Guesses', { exact: true }).selectOption('guided');
  await expect(fact(page, 'Guarantee', 'Guesses')).toContainText('the search’s schedule');
  await expect(guide(page)).toHaveValue('search');
});

test('the run that lost has a story of its own, which a link keeps, and never becomes the result', async ({ page }) => {
  await button(page, 'Show the run that lost').click();
  await expect(detour(page)).toContainText(/This is the mirrored run, which was not kept\. It earns \d+/);
  const [, earned] = (await detour(page).textContent()).match(/It earns (\d+)/);
  await button(page, 'Result').click();
  await expect(sentence(page)).toContainText(`earns ${earned}.`);
  await reopenByLink(page);
  await expect(sentence(page)).toContainText(new RegExp(`^With this detour.* earns ${earned}\\.`));
  await expectValue(page, 'recursion-profit', 24);
  await button(page, 'Back to the winner').click();
  await expect(detour(page)).toHaveCount(0);
  await expect(ledger(page, 'result')).toHaveText('24');
});

test('a losing guess opens, and says what it would have cost', async ({ page }) => {
  await upload(page, json('trap.json', TRAP));
  await showTab(page, 'recursion');
  await button(page, 'Enumerate').click();
  await expect(fact(page, 'Guarantee', 'Guesses')).toContainText('All of them');
  await expectStatus(page, 'done');
  await button(page, 'Next step').click();
  await fact(page, 'Subproblem', 'Best losers')
    .getByRole('button', { name: /^5 with room for 1 task from 0 to 4/ })
    .click();
  await expect(detour(page)).toContainText('from 0 to 4. It earns 5, which is 2 less than the winner.');
  await expect(title(page)).toHaveText('Boxes hold their room');
  await expectShown(page, 'capacity', /Shows 1 box\./);
  await expectValue(page, 'recursion-profit', 7);
  await button(page, 'Back to the winner').click();
  await expect(title(page)).toHaveText('A subproblem');
});

test('a click on a K opens the run that is plotted, and one more shows a shared box', async ({ page }) => {
  await expect(region(page, 'Shared boxes')).toContainText('At no K tried does a box hold several tasks');
  await openExample(page, 'Compute cluster');
  const chart = region(page, 'Trade-off');
  const profits = chart.getByRole('row', { name: /^Profit/ }).getByRole('cell');
  const plotted = async (cell) => Number((await cell.textContent()).replaceAll(',', ''));
  const [coarsest, finest] = [await plotted(profits.first()), await plotted(profits.last())];
  expect(coarsest).toBeLessThan(finest);
  await profits.last().click();
  await expectValue(page, 'recursion-profit', finest);
  await expect(page.getByLabel('Groups', { exact: true })).toHaveValue('');
  await button(page, 'K = 2').click();
  await expectValue(page, 'recursion-profit', coarsest);
  await expect(chart.locator('th[aria-current]')).toHaveText('K = 2');

  await button(page, 'Show a shared box').click();
  await expect(sentence(page)).toContainText(/Box \d+ alone holds \d+ tasks/);
  await expect(picture(page, 'inset')).toBeVisible();
});

test('the hunt’s find opens, and the recursion loses on it', async ({ page }) => {
  await button(page, 'Hunt').click();
  await expect(page.locator('.run-card h2')).toHaveText(/^Hunt 1: \d+ of \d+$/);
  await expectStatus(page, 'done');
  const [profit, optimum] = [await valueOf(page, 'recursion-profit'), await valueOf(page, 'best-profit')];
  await expect(page.locator('.run-card h2')).toHaveText(`Hunt 1: ${profit} of ${optimum}`);
  expect(optimum / profit).toBeGreaterThan(1.5);
});

test('the running time sets all schedules beside the bound and the guesses tried', async ({ page }) => {
  await button(page, 'Running time').click();
  await expect(page.locator('.lemma')).toHaveText('Lemma 9');
  await button(page, 'Next step').click();
  await expect(page.locator('.lemma')).toHaveText('Lemma 8');
  await expect(region(page, 'Why').locator('dt')).toHaveText(['All schedules', 'The paper’s bound', 'Guesses tried']);
  await expect(region(page, 'Why').locator('.count sup')).toHaveText(/^[\d,]+$/);
});

test('the story says that it ignores prices and bags, and compares with a bound of its own', async ({ page }) => {
  await upload(page, json('priced.json', { ...TRAP, price: [{ start: 0, end: 4, price: 1 }] }));
  await showTab(page, 'recursion');
  await expectValue(page, 'best-profit', 3);
  await expectValue(page, 'recursion-profit', 7);
  await expect(page.locator('.ignored')).toContainText('Prices are no part of the paper’s problem');
  await expect(region(page, 'Settings of the recursion')).toContainText('100 % of the bound');
  await expect(ledger(page, 'The guide')).toHaveText('7');

  await upload(page, json('bags.json', { ...TRAP, tasks: TRAP.tasks.map((task) => ({ ...task, bag: 'one' })) }));
  await showTab(page, 'recursion');
  await expect(page.locator('.ignored')).toContainText('Bags are no part of the paper’s problem');
  await expect(
    region(page, 'Trade-off')
      .getByRole('row', { name: /^Profit/ })
      .getByRole('cell')
      .last(),
  ).toHaveText('7');
  await expectValue(page, 'best-profit', 5);
});

test('a large story fits a laptop’s screen, and on a phone its words stay in sight', async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await generate(page, 'random', 200);
  await expect(page.locator('.run-card')).toContainText('200 tasks');
  await expectStatus(page, 'done');
  await button(page, 'Next level').click();
  for (const name of ['tree', 'capacity', 'windows']) await expect(picture(page, name)).toBeInViewport({ ratio: 1 });
  await page.setViewportSize({ width: 390, height: 844 });
  await picture(page, 'windows').evaluate((canvas) => canvas.scrollIntoView({ block: 'center' }));
  await button(page, 'One level on').click();
  await expectValue(page, 'level', 2);
  for (const part of [sentence(page), picture(page, 'windows')]) await expect(part).toBeInViewport({ ratio: 1 });
});
