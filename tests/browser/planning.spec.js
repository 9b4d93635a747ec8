import { expect } from '@playwright/test';
import {
  button,
  download,
  drag,
  expectStatus,
  expectValue,
  file,
  generate,
  input,
  pictureTexts,
  placeOf,
  test,
  upload,
  valueOf,
  visit,
} from './page.js';

const schedule = (page) => page.getByRole('img', { name: /^Best schedule, by search/ });
const windows = (page) => page.getByRole('img', { name: /^Time windows/ });
const editor = (page) => page.getByRole('region', { name: 'Editor' });
const names = (page) => page.getByRole('rowheader');
const row = (page, id) => page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: id, exact: true }) });

/** One machine, and two tasks that both want the first half of its day. */
const CLASH = JSON.stringify({
  name: 'clash',
  capacity: [
    { start: 0, end: 8, capacity: 10 },
    { start: 8, end: 16, capacity: 5 },
  ],
  tasks: [
    { id: 'big', release: 0, deadline: 8, length: 8, demand: 8, profit: 10 },
    { id: 'small', release: 0, deadline: 4, length: 4, demand: 3, profit: 4 },
  ],
});

test.beforeEach(({ page }) => visit(page));

test('the table gives starts and reasons, and is searched, filtered, sorted and paged', async ({ page }) => {
  await upload(page, input('three-reasons.json'));
  await expect(row(page, 'a').getByRole('cell').first()).toHaveText('0');
  await expect(row(page, 'c')).toContainText(/crowded out by a and b/i);
  await expect(row(page, 'd')).toContainText(/too large/i);
  await expect(row(page, 'e')).toContainText(/too short/i);
  await button(page, 'Demand').click();
  await expect(names(page)).toHaveText(['e', 'a', 'b', 'c', 'd']);
  await button(page, 'Demand').click();
  await page.getByLabel('Show', { exact: true }).selectOption('Left out');
  await expect(names(page)).toHaveText(['d', 'c', 'e']);
  await page.getByLabel('Search tasks').fill('C');
  await expect(names(page)).toHaveText(['c']);

  await generate(page, 'rigid', 30);
  await button(page, 'Task').click();
  await button(page, 'Next page').click();
  await expect(names(page)).toHaveText(['26', '27', '28', '29', '30']);
});

test('ribbons do not overlap or cross the capacity, and the paper’s result stands beside the best', async ({
  page,
}) => {
  await generate(page, 'packing', 12);
  await expectStatus(page, 'done');
  const { shapes, overlaps, above } = await page.evaluate(
    (text) => {
      const picture = document.body.appendChild(new DOMParser().parseFromString(text, 'image/svg+xml').documentElement);
      const [room, ...ribbons] = picture.querySelectorAll('polygon');
      const counts = { shapes: ribbons.length, overlaps: 0, above: 0 };
      for (let x = 0.123; x < 1000; x += 5) {
        for (let y = 0.123; y < 250; y += 3) {
          const depth = ribbons.filter((ribbon) => ribbon.isPointInFill({ x, y })).length;
          counts.overlaps += depth > 1;
          counts.above += depth > 0 && !room.isPointInFill({ x, y });
        }
      }
      picture.remove();
      return counts;
    },
    String(await download(page, 'Picture as SVG')),
  );
  const result = JSON.parse(await download(page, 'Best schedule as JSON'));
  expect({ shapes, overlaps, above }).toEqual({ shapes: result.schedule.length, overlaps: 0, above: 0 });

  const written = async (testId) => (await valueOf(page, testId)).toLocaleString('en');
  await page.getByLabel('Compare with the paper’s result').check();
  await expect(
    page.getByRole('img', { name: new RegExp(`^Paper’s recursion.*profit ${await written('recursion-profit')}$`) }),
  ).toBeVisible();
  await expect(schedule(page)).toHaveAccessibleName(new RegExp(`profit ${await written('best-profit')}$`));
  await expect(page.getByRole('img', { name: /^Closing in/ })).toHaveAccessibleName(
    new RegExp(`profit ${await written('best-profit')}, bound ${await written('bound')}$`),
  );
});

test('a task has a tooltip, and its selection shows everywhere', async ({ page }) => {
  await upload(page, file('clash.json', CLASH));
  const pixels = () => windows(page).evaluate((canvas) => canvas.toDataURL());
  const place = await placeOf(schedule(page), 4, 0.7);
  const unselected = await pixels();
  await page.mouse.move(...place);
  await expect(page.getByRole('tooltip')).toContainText(/big.*Runs 0 to 8.*demand 8 · profit 10/);
  await page.mouse.click(...place);
  await expect(row(page, 'big')).toHaveAttribute('aria-current', 'true');
  await expect(editor(page)).toContainText('Task big');
  await expect.poll(pixels).not.toBe(unselected);
  await page.keyboard.press('Escape');
  await expect.poll(pixels).toBe(unselected);
});

test('tasks are changed, added and deleted, and every change can be undone', async ({ page }) => {
  await upload(page, file('clash.json', CLASH));
  await button(page, 'Edit small').click();
  await editor(page).getByLabel('Demand').fill('much');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('much');
  await editor(page).getByLabel('Demand').fill('1.125');
  await button(page, 'Apply').click();
  await expectValue(page, 'best-profit', 14);
  await expect(row(page, 'small')).toContainText('1.125');

  await button(page, 'Delete').click();
  await expect(names(page)).toHaveText(['big']);
  await button(page, 'Add a task').click();
  await expect(editor(page).getByLabel('Name')).toBeFocused();
  for (const [label, text] of Object.entries({ Name: 'late', Demand: '5', Profit: '2.5' })) {
    await editor(page).getByLabel(label).fill(text);
  }
  await button(page, 'Add').click();
  await expectValue(page, 'best-profit', 12.5);

  await button(page, 'Undo').click();
  await expectValue(page, 'best-profit', 10);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(names(page)).toHaveText(['big', 'small']);
  await button(page, 'Redo').click();
  await expect(names(page)).toHaveText(['big']);
});

test('a capacity given as one number follows a window that grows, and the list of tasks may be empty', async ({
  page,
}) => {
  await upload(page, input('three-reasons.json'));
  await button(page, 'Edit c').click();
  await editor(page).getByLabel('Deadline').fill('8');
  await button(page, 'Apply').click();
  await expectValue(page, 'best-profit', 22);

  await upload(page, input('no-tasks.json'));
  await button(page, 'Add a task').click();
  await editor(page).getByLabel('Name').fill('"]},');
  await button(page, 'Add').click();
  await expect(names(page)).toHaveText(['"]},']);
  await button(page, 'Delete').click();
  await expect(page.getByText('No tasks', { exact: true })).toBeVisible();
});

test('windows and the capacity are dragged, and solved again', async ({ page }) => {
  await upload(page, file('clash.json', CLASH));
  const undo = async () => {
    await expectValue(page, 'best-profit', 14);
    await button(page, 'Undo').click();
    await expectValue(page, 'best-profit', 10);
    await expectStatus(page, 'done');
  };
  await drag(page, await placeOf(windows(page), 4, 0.7), await placeOf(windows(page), 12, 0.7));
  await expect(row(page, 'small').getByRole('cell')).toContainText(['8', '0', '12', '4', '3', '4']);
  await undo();
  await drag(page, await placeOf(windows(page), 2, 0.7), await placeOf(windows(page), 12, 0.7));
  await expect(row(page, 'small').getByRole('cell')).toContainText(['10', '14']);
  await undo();
  await drag(page, await placeOf(schedule(page), 4, 0.125), await placeOf(schedule(page), 4, 0.04));
  await undo();
  await drag(page, await placeOf(schedule(page), 8, 0.35), await placeOf(schedule(page), 6, 0.35));
  await expectValue(page, 'best-profit', 4);
  await expect(row(page, 'big')).toContainText(/too large/i);
});

test('the capacity is edited from the keyboard, in clock times', async ({ page }) => {
  const tasks = [
    { id: 'a', release: '08:00', deadline: '10:00', profit: 5 },
    { id: 'b', release: '09:15', deadline: '10:00' },
  ];
  await upload(page, file('clock.json', JSON.stringify({ capacity: 1, tasks })));
  await button(page, 'Edit the capacity').press('Enter');
  await expect(editor(page).getByLabel('From')).toBeFocused();
  await editor(page).getByLabel('From').fill('09:07');
  await editor(page).getByLabel('Capacity', { exact: true }).fill('2');
  await editor(page).getByLabel('Split').press('Space');
  await page.keyboard.press('Enter');
  await expectValue(page, 'best-profit', 6);
  expect(JSON.parse(await download(page, 'Instance as JSON')).capacity).toEqual([
    { start: '08:00', end: '09:07', capacity: 1 },
    { start: '09:07', end: '10:00', capacity: 2 },
  ]);
});

test('the time axis zooms, pans and fits, by buttons, keys, wheel and drag', async ({ page }) => {
  await upload(page, file('clash.json', CLASH));
  const ends = async () => {
    const texts = await pictureTexts(page);
    const ticks = texts.slice(
      texts.indexOf('Time') + 1,
      texts.findIndex((text) => text.startsWith('Best schedule')),
    );
    return [ticks[0], ticks.at(-1)].map(Number);
  };
  await button(page, 'Zoom in').click();
  expect(await ends()).toEqual([4, 12]);
  await drag(page, await placeOf(schedule(page), 11, 0.2), await placeOf(schedule(page), 8.5, 0.2));
  expect(await ends()).toEqual([7, 14]);
  await page.keyboard.press('Shift+ArrowLeft');
  expect(await ends()).toEqual([5, 12]);
  await page.keyboard.press('0');
  expect(await ends()).toEqual([0, 16]);
  await page.mouse.move(...(await placeOf(schedule(page), 1, 0.5)));
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  expect(await ends()).toEqual([1, 11]);
  await button(page, 'Fit').click();
  expect(await ends()).toEqual([0, 16]);
});

test('a seed repeats its instance, and every export holds what it says', async ({ page }) => {
  const generated = async (seed) => {
    await generate(page, 'rigid', 20, seed);
    await expectStatus(page, 'done');
    return JSON.parse(await download(page, 'Instance as JSON')).tasks;
  };
  const first = await generated(5);
  expect(await generated(6)).not.toEqual(first);
  expect(await generated(5)).toEqual(first);

  const profit = await valueOf(page, 'best-profit');
  const { schedule: placed } = JSON.parse(await download(page, 'Best schedule as JSON'));
  expect(placed.reduce((sum, { id }) => sum + first.find((task) => task.id === id).profit, 0)).toBe(profit);
  expect(String(await download(page, 'Best schedule as CSV'))).toContain(`\n${placed[0].id},${placed[0].start},`);
  expect(String(await download(page, 'Paper’s result as CSV'))).toMatch(/id,start,end/);
  expect(JSON.parse(await download(page, 'Trace'))).toHaveProperty('version');
  expect(String(await download(page, 'Model for MIP'))).toMatch(/maximize/i);
  const colours = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer).includes(0xffddaa77);
    },
    (await download(page, 'Picture as PNG')).toString('base64'),
  );
  expect(colours, 'the PNG has the colour of a task that starts at once').toBe(true);

  await upload(page, file('again.csv', await download(page, 'Instance as CSV')));
  await expectValue(page, 'best-profit', profit);
});
