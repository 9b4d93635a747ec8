// How the page feels in Chromium: the time to a first schedule, the main thread's longest task while loading,
// solving, stepping and zooming, the time of a redraw, and the size of the wasm. It measures pkg/ as it is.
//
//   node tests/benches/page.js FILE...

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/chromium.js';
import { checkout, servePage } from '../support/servers.js';

/** Runs in the page. The browser reports no task shorter than 50 ms. */
function watch() {
  const seen = (window.seen = { longtask: [], measure: [] });
  for (const type of ['longtask', 'measure']) {
    new PerformanceObserver((list) => seen[type].push(...list.getEntries().map(({ duration }) => duration))).observe({
      type,
    });
  }
  const input = document.querySelector('input[type=file]');
  const profit = document.querySelector('[data-testid=best-profit]');
  addEventListener(
    'change',
    ({ target }) => {
      if (target !== input) return;
      const began = performance.now();
      let hasCleared = false;
      const observer = new MutationObserver(() => {
        hasCleared ||= profit.dataset.value === undefined;
        if (!hasCleared || !(profit.dataset.value > 0)) return;
        observer.disconnect();
        // A task that is queued during a frame runs once that frame is painted.
        requestAnimationFrame(() => setTimeout(() => (seen.firstSchedule = performance.now() - began)));
      });
      observer.observe(profit, { attributes: true });
    },
    { capture: true },
  );
}

/**
 * @param {import('@playwright/test').Page} page
 * @param {string[]} keys
 */
async function press(page, keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForTimeout(50);
  }
}

/**
 * @param {import('@playwright/test').Page} page
 * @param {string} file
 */
async function measure(page, file) {
  const done = () => page.locator('[data-testid=status][data-value=done]').waitFor({ timeout: 120_000 });
  const showTab = async (id) => {
    await page.locator(`#tab-${id}`).click();
    await page.evaluate(() => document.activeElement.blur());
  };
  const zoom = () => press(page, [...'++++', ...Array(4).fill('Shift+ArrowRight'), ...'+++-------0']);
  const phases = {
    async 'loading and solving'() {
      await showTab('plan');
      await page.locator('input[type=file]').setInputFiles(file);
      await done();
    },
    'zooming the schedule': zoom,
    async stepping() {
      await showTab('recursion');
      const next = page.getByRole('button', { name: 'Next level' });
      for (let level = 0; level < 40 && (await next.isEnabled()); level++) {
        await next.evaluate((button) => button.click());
        await page.waitForTimeout(80);
        if (level % 8 === 2) await press(page, ['ArrowRight', 'ArrowRight']);
      }
    },
    'zooming the recursion': zoom,
  };
  await done();
  await page.evaluate(watch);
  const rows = {};
  for (const [name, act] of Object.entries(phases)) {
    await act();
    const [tasks, redraws] = await page.evaluate(() => [window.seen.longtask.splice(0), window.seen.measure.splice(0)]);
    redraws.sort((a, b) => a - b);
    const redraw = (share) => Number(redraws[Math.floor(share * (redraws.length - 1))].toFixed(1));
    const longest = tasks.length ? Math.max(...tasks) : '< 50';
    rows[name] = {
      'longest task': longest,
      redraws: redraws.length,
      median: redraw(0.5),
      '95 %': redraw(0.95),
      slowest: redraw(1),
    };
  }
  console.log(
    `${basename(file)}: first schedule after ${Math.round(await page.evaluate(() => window.seen.firstSchedule))} ms`,
  );
  console.table(rows);
}

const wasm = readFileSync(join(checkout, 'pkg/twufp_bg.wasm'));
console.log(
  `wasm: ${Math.round(wasm.length / 1000)} KB, ${Math.round(gzipSync(wasm).length / 1000)} KB gzipped. Times are in ms.`,
);
const server = await servePage();
const browser = await chromium.launch(launchOptions());
try {
  for (const file of process.argv.slice(2)) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(server.url);
    await measure(page, file);
    await page.close();
  }
} finally {
  await browser.close();
  server.close();
}
