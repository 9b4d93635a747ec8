import { defineConfig } from '@playwright/test';
import { launchOptions } from './support/chromium.js';

export default defineConfig({
  testDir: '.',
  outputDir: '../target/test-results',
  testMatch: '**/*.spec.js',
  globalSetup: './support/setup.js',
  forbidOnly: Boolean(process.env.CI),
  // One page solves on every core, but most of a test is spent waiting.
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    // Set by globalSetup before the workers read this file.
    baseURL: process.env.TWUFP_PAGE,
    viewport: { width: 1440, height: 900 },
    launchOptions: launchOptions(),
    screenshot: 'only-on-failure',
  },
});
