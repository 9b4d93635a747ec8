import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, expectStatus, expectValue, input, showTab, test, upload, visit } from './page.js';

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
}

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
]) {
  test(`axe-core finds nothing serious, and nothing overflows: ${colorScheme}, ${width} pixels`, async ({ page }) => {
    const inspect = async () => {
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    };
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await visit(page);
    await button(page, 'Examples').click();
    await inspect();
    await page.keyboard.press('Escape');
    await upload(page, input('negative-capacity.json'));
    await showTab(page, 'plan');
    await page
      .getByRole('button', { name: /^Edit (?!the)/ })
      .first()
      .click();
    await inspect();
    await showTab(page, 'input');
    await upload(page, input('not-a-number.csv'), 'error');
    await page.getByText('More reading options').click();
    await inspect();
    await button(page, 'Share').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await inspect();
  });
}

test('menus and tabs work from the keyboard', async ({ page }) => {
  await visit(page);
  await page.getByRole('tab', { selected: true }).press('Tab');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('menuitem').nth(1)).toBeFocused();
  const name = page.getByRole('region', { name: 'Instance' }).getByRole('heading');
  const first = await name.textContent();
  await page.keyboard.press('Enter');
  await expect(name).not.toHaveText(first);
  await expect(button(page, 'Examples')).toBeFocused();
  await expectStatus(page, 'done');
  await page.getByRole('tab', { name: 'How the paper finds one' }).press('ArrowLeft');
  await expect(page.getByRole('tabpanel', { name: 'Schedule' })).toBeVisible();
});

test.describe('on a dense screen', () => {
  test.use({ deviceScaleFactor: 2 });

  test('pictures are sharp and follow the theme, which is remembered', async ({ page }) => {
    await visit(page);
    await showTab(page, 'plan');
    const axis = page.getByRole('img', { name: 'Time axis' });
    await expect.poll(() => axis.evaluate((canvas) => Math.round(canvas.width / canvas.clientWidth))).toBe(2);
    const pixels = () => axis.evaluate((canvas) => canvas.toDataURL());
    const light = await pixels();
    await button(page, 'Switch to the dark theme').click();
    await expect.poll(pixels).not.toBe(light);
    await page.reload();
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(15, 19, 26)');
  });
});

test('the page asks for nothing outside its own folder, and needs no isolation headers', async ({ page, baseURL }) => {
  const responses = [];
  page.context().on('response', (response) => responses.push([response.url(), response.status()]));
  await visit(page);
  await upload(page, input('stagger.json'));
  await expectValue(page, 'best-profit', 11);
  const site = new URL('..', baseURL).href;
  expect(responses).toContainEqual([`${site}pkg/twufp_bg.wasm`, 200]);
  expect(responses.filter(([url, status]) => !url.startsWith(site) || status >= 400)).toEqual([]);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
});

test('opened as a file, the page says how to serve it', async ({ page }) => {
  await page.goto(new URL('../../www/index.html', import.meta.url).href);
  await expect(page.getByText('This page was opened as a file')).toBeVisible();
  await expect(page.getByText('twufp serve')).toBeVisible();
});

test('the page paints, and takes a file, before the wasm has arrived', async ({ page }) => {
  let deliver;
  const delivery = new Promise((resolve) => (deliver = resolve));
  await page.route('**/*.wasm', (route) => delivery.then(() => route.continue()));
  await page.goto('./');
  await expect(page.getByRole('heading', { name: 'Which tasks fit under the line, and when?' })).toBeInViewport();
  await expect(page.getByTestId('status')).toHaveText('Loading');
  await upload(page, input('stagger.json'), 'running');
  deliver();
  await expectValue(page, 'best-profit', 11);
});

test('a browser that is too old is told which ones will do', async ({ page }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText(/too old.*Firefox 125/s);
  await expect(page.getByText('Loading')).toBeHidden();
});

test('the first screen shows the problem and its answer, and leads into the recursion', async ({ page }) => {
  await visit(page);
  await expect(page.getByRole('img', { name: /^Best schedule, by search: \d of 6 tasks/ })).toBeInViewport({
    ratio: 1,
  });
  await expect(page.getByRole('img', { name: 'Time windows' })).toBeInViewport({ ratio: 1 });
  await expect(page.getByLabel('Epsilon')).toBeHidden();
  await page.getByRole('button', { name: /^Watch the paper’s recursion/ }).click();
  await expect(page.getByRole('tabpanel', { name: 'How the paper finds one' })).toContainText(/Step 1 of/);
});
