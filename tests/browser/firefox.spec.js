// Playwright cannot drive a stock Firefox, so Puppeteer does.

import { expect, test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../support/chromium.js';
import { FULL_OF_TIES, input } from './page.js';

const executablePath = process.env.FIREFOX ?? findProgram('firefox', 'firefox-esr');

test('the main path works in Firefox', async ({ baseURL }, testInfo) => {
  test.skip(!executablePath, 'Firefox is not installed');
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    const expectValue = (testId, value) => page.waitForSelector(`[data-testid="${testId}"][data-value="${value}"]`);
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(baseURL);
    await expectValue('status', 'done');

    await (await page.$('input[type=file]')).uploadFile(input('stagger.json'));
    await expectValue('best-profit', 11);
    await expectValue('status', 'done');
    await page.click('button::-p-text(Next level)');
    await expectValue('level', 1);
    await page.click('#tab-plan');
    await page.waitForSelector('.tasks tbody tr');
    await page.screenshot({ path: testInfo.outputPath('firefox.png') });

    // Stop reaches a busy worker by a revoked address, which browsers might treat differently.
    await page.evaluate(async (text) => {
      const { chooseSettings, openText } = await import(new URL('control/open.js', location.href));
      await openText('many', text);
      chooseSettings({ seconds: 600 });
      chooseSettings({ guesses: 'all' });
    }, JSON.stringify(FULL_OF_TIES));
    await page.waitForFunction(() => document.body.textContent.includes('Guessing:'));
    await page.click('button.run');
    await page.waitForFunction(() => document.body.textContent.includes('Stopped before all guesses'));
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
