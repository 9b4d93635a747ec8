// What the page's tests do as a user would: open, upload, wait, read numbers, point at a picture, download.

import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';

/** A test that fails on any uncaught error, and on any request that leaves the page's origin. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.context().on('request', (request) => {
      const url = new URL(request.url());
      if (url.protocol !== 'file:' && url.origin !== new URL(baseURL).origin) faults.push(`request to ${url}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const input = (name) => fileURLToPath(new URL(`../inputs/${name}`, import.meta.url));
export const exported = (name) => fileURLToPath(new URL(`../exports/${name}`, import.meta.url));
export const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const showTab = (page, id) => page.locator(`#tab-${id}`).click();
export const valueOf = async (page, testId) => Number(await page.getByTestId(testId).getAttribute('data-value'));
export const expectValue = (page, testId, value) =>
  expect(page.getByTestId(testId)).toHaveAttribute('data-value', String(value));
export const expectStatus = (page, status) => expectValue(page, 'status', status);

export async function visit(page, address = './') {
  await page.goto(address);
  await expectStatus(page, 'done');
}

export async function upload(page, files, status = 'done') {
  await page.locator('input[type=file]').setInputFiles(files);
  await expectStatus(page, status);
}

/** Types into a field of the import step, and solves. */
export async function answer(page, label, text) {
  await page.getByRole('tabpanel', { name: 'Input' }).getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

/** Gives the import step a file of the capacity or the price. */
export async function addFile(page, holds, file) {
  const [picker] = await Promise.all([page.waitForEvent('filechooser'), button(page, `Add a ${holds} file…`).click()]);
  await picker.setFiles(file);
  await expect(page.getByLabel(/^Take .* as$/).last()).toHaveValue(holds);
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The bytes of the file that a menu item downloads. */
export async function download(page, item, menu = 'Export') {
  const [saved] = await Promise.all([page.waitForEvent('download'), choose(page, menu, item)]);
  return readFile(await saved.path());
}

export async function generate(page, family, tasks, seed = 1) {
  await choose(page, 'New', 'Generate…');
  await page.getByLabel('Kind').selectOption(family);
  await page.getByRole('dialog').getByLabel('Tasks').fill(String(tasks));
  await page.getByRole('dialog').getByLabel('Seed').fill(String(seed));
  await button(page, 'Generate').click();
}

/** The place on screen of `time` in a picture, `down` of the way from its top to its bottom. */
export async function placeOf(picture, time, down) {
  await picture.scrollIntoViewIfNeeded();
  return picture.evaluate(
    async (canvas, [time, down]) => {
      const { frameOf } = await import(new URL('draw/panel.js', location.href));
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const { left, top, width, height } = canvas.getBoundingClientRect();
      return [left + frameOf({ height }, width).x(time), top + down * height];
    },
    [time, down],
  );
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

/** The texts of the exported picture, which is drawn by the same functions as the screen. */
export async function pictureTexts(page) {
  const svg = String(await download(page, 'Picture as SVG'));
  return page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    svg,
  );
}

/** Its sweeps rank very many states alike, and neither algorithm ends early on it. */
export const FULL_OF_TIES = {
  capacity: 12,
  tasks: Array.from({ length: 60 }, (_, n) => ({
    release: n % 23,
    deadline: 32 + (n % 31),
    length: 1 + (n % 9),
    demand: 1 + (n % 7),
    profit: 5 + n,
  })),
};
