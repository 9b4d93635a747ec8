// What the tests of the Recursion view read from it, and do to it.

import { expect } from '@playwright/test';
import { button, choose, expectStatus, placeOf, showTab, visit } from './page.js';

export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const title = (page) => region(page, 'This step').getByRole('heading');
export const sentence = (page) => region(page, 'This step').locator('.sentence');
export const heading = (page) => region(page, 'This step').locator('.place');
export const litLines = (page) => region(page, 'Pseudocode').locator('[aria-current]');
export const picture = (page, name) => page.locator(`.${name}-panel canvas`);
export const scrubber = (page) => page.getByRole('slider', { name: 'Step' });

export const expectShown = (page, name, words) => expect(picture(page, name)).toHaveAttribute('aria-label', words);
export const fact = (page, name, label) => region(page, name).locator(`dt:text-is("${label}") + dd`);

/** Opens the page on the first example's story. */
export async function visitStory(page) {
  await visit(page);
  await showTab(page, 'recursion');
  // A focused tab keeps the arrow keys to itself.
  await page.locator('#tab-recursion').blur();
}

export async function openExample(page, name) {
  await choose(page, 'Examples', new RegExp(`^${name}`));
  await expect(page.locator('.run-card h2')).toContainText(name.replace(/^The h/, 'H'));
  await expectStatus(page, 'done');
}

export const ledger = (page, label) => region(page, 'Ledger').getByRole('row', { name: label }).locator('.number');

/** Goes forward, one step at a time, until the step has this title. */
export async function stepTo(page, name) {
  while ((await title(page).textContent()) !== name) {
    const position = await page.locator('.position').textContent();
    await button(page, 'Next step').click({ timeout: 5000 });
    await expect(page.locator('.position')).not.toHaveText(position);
  }
}

/** Clicks the tree at a time, in the row of a level. All of its `levels` rows must be equally high. */
export async function clickInterval(page, time, level, levels) {
  await page.mouse.click(...(await placeOf(picture(page, 'tree'), time, (level + 0.5) / levels)));
}

export async function pixels(page, name) {
  await expect(page.locator(`.${name}-panel`)).toHaveAttribute('aria-busy', 'false');
  return picture(page, name).evaluate((canvas) => canvas.toDataURL());
}

export const visibleRange = (page) =>
  page.evaluate(async () => (await import(new URL('state/store.js', location.href))).getState().range);
