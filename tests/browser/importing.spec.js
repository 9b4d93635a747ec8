import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import {
  addFile,
  answer,
  button,
  download,
  expectStatus,
  expectValue,
  exported,
  file,
  test,
  upload,
  visit,
} from './page.js';

const step = (page) => page.getByRole('tabpanel', { name: 'Input' });
const field = (page, label) => step(page).getByLabel(label, { exact: true });
const settle = (page) => expect(page.getByTestId('status')).not.toHaveAttribute('data-value', 'running');

/** The control that stands for each flag. */
const CONTROLS = {
  '--capacity': 'Capacity',
  '--demand': 'Demand',
  '--skip-bad-rows': 'Skip bad rows',
  '--where': 'Filters',
  '--from': 'From',
  '--to': 'To',
  '--capacity-column': 'Capacity column',
};

/** Does on the page what the flags of a command line say. */
async function follow(page, flags) {
  await page.locator('#tab-input').click();
  await step(page).getByText('More reading options').click();
  while (flags.length > 0) {
    const flag = flags.shift();
    if (flag === '--skip-bad-rows') await field(page, CONTROLS[flag]).check();
    else if (flag === '--capacity' && /\.[a-z]+$/.test(flags[0]))
      await addFile(page, 'capacity', exported(flags.shift()));
    else await field(page, CONTROLS[flag]).fill(flags.shift());
  }
}

/** The page names a control where the command line names a flag, and then the control must be in sight. */
async function expectAsked(page, words) {
  if (words in CONTROLS) await expect(field(page, CONTROLS[words])).toBeVisible();
  await expect(page.getByRole('alert')).toContainText(CONTROLS[words] ?? words, { ignoreCase: true });
}

test.beforeEach(({ page }) => visit(page));

test('every sample export is read, or asked about, as on the command line', async ({ page }) => {
  test.slow();
  const cases = JSON.parse(readFileSync(exported('cases.json'), 'utf8'));
  expect(cases.length).toBeGreaterThanOrEqual(39);
  for (const { run, exit, says = [], or_asks, scheduled, starts = {}, fields = {} } of cases) {
    await test.step(run.join(' '), async () => {
      const [command, name, ...flags] = run;
      if (await page.getByRole('alert').isVisible()) await button(page, 'Dismiss').dispatchEvent('click');
      await page.locator('input[type=file]').setInputFiles(exported(name));
      await settle(page);
      if (flags.length > 0) await follow(page, flags);
      if (command === 'inspect') {
        const table = page.getByRole('region', { name: `${fields.kind} table` });
        return expect(table).toContainText(new RegExp(`${fields.rows} rows.*${fields.skipped} row cannot be read`));
      }
      if (run.length > 2) await field(page, 'Capacity').press('Enter');
      await settle(page);

      if (exit || (or_asks && (await page.getByRole('alert').isVisible()))) {
        for (const words of exit ? says : [or_asks]) await expectAsked(page, words);
        return;
      }
      await expect(page.getByRole('alert')).toBeHidden();
      for (const words of says)
        await expect(page.locator('main > .warnings')).toContainText(words, { ignoreCase: true });
      const result = JSON.parse(await download(page, 'Best schedule as JSON'));
      expect(result).toMatchObject(fields);
      if (scheduled !== undefined) expect(result.schedule).toHaveLength(scheduled);
      for (const [id, start] of Object.entries(starts)) {
        expect(result.schedule.find((run) => run.id === id).start).toContain(start);
      }
    });
  }
});

const SESSIONS = [
  'Session,Site,Plugged in,Unplugged,Energy (kWh),Charge time (h)',
  'a,west,2026-05-04 08:00,2026-05-04 12:00,14,2',
  'b,west,2026-05-04 09:00,2026-05-04 13:00,8,2',
  'c,east,2026-05-04 09:00,2026-05-04 13:00,22,2',
  'd,east,2026-05-04 10:00,still there,5,1',
  'e,west,2026-05-05 09:00,2026-05-05 11:00,40,2',
].join('\n');

test('the import step shows the reading, the bad rows and the load, and follows the filters', async ({ page }) => {
  await upload(page, file('sessions.csv', SESSIONS), 'error');
  const table = page.getByRole('region', { name: 'Tasks table' });
  await expect(page.getByLabel('What Plugged in holds')).toHaveValue('release');
  await expect(table.getByRole('row').nth(2)).toContainText('2026-05-04 08:00');
  await table.getByText('1 row cannot be read').click();
  await expect(table.getByRole('listitem').first()).toContainText('still there');

  await button(page, 'Skip the bad rows').click();
  await expect(page.getByRole('alert')).toContainText('What is the capacity?');
  await expect(field(page, 'Capacity')).toBeFocused();
  await expect(table).toContainText(/demand = Energy.* ÷ Charge time/);
  await expect(step(page)).toContainText('would peak at 22 kW');
  await field(page, 'Site').selectOption('west');
  await expect(step(page)).toContainText('would peak at 20 kW');
  await field(page, 'To').fill('2026-05-05');
  await expect(step(page)).toContainText('would peak at 11 kW');

  await button(page, 'How much capacity?').click();
  await expect(page.getByRole('region', { name: 'Capacity needed' })).toContainText('a capacity of 7 kW. Proven');
  await button(page, 'Add 7 kW').click();
  await expectValue(page, 'best-profit', 2);
});

test('a suggested answer is one click', async ({ page }) => {
  await upload(page, [exported('wash-utc.csv'), exported('two-sensors.csv')], 'error');
  await button(page, 'Use entity_id=sensor.solar').click();
  await expectStatus(page, 'done');
  await expect(
    page
      .getByRole('row', { name: /^wash / })
      .getByRole('cell')
      .first(),
  ).toContainText('10:00');
});

test('a price file waits for its tasks, which may be typed', async ({ page }) => {
  const prices = 'time,price (EUR/MWh)\n2026-05-04 10:00,300\n2026-05-04 11:00,-50\n2026-05-04 12:00,100\n';
  await upload(page, file('spot.csv', prices), 'error');
  await button(page, 'Type or paste the tasks…').click();
  const tasks = 'name,earliest,latest end,duration,power\noven,2026-05-04 10:00,2026-05-04 13:00,90 min,2 kW';
  await page.getByLabel('Table', { exact: true }).fill(tasks);
  await button(page, 'Open').click();
  await expect(page.getByRole('alert')).toContainText('What is the capacity?');
  await answer(page, 'Capacity', '3 kW');
  await expectValue(page, 'best-profit', 0);
  await expect(page.getByRole('region', { name: 'Best schedule found by the search' })).toContainText('Saves 0.55 EUR');
});
