// The static site, on a host that puts it under a sub-path and sets no special headers.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { checkout, serveFolder } from '../support/servers.js';

test('the site solves its first example, and asks for nothing outside its folder', async ({ page, context }) => {
  const folder = mkdtempSync(join(tmpdir(), 'twufp-'));
  execFileSync('cargo', ['xtask', 'site', folder], { cwd: checkout });
  const server = await serveFolder(folder);
  const [requests, failures] = [[], []];
  context.on('request', (request) => requests.push(request.url()));
  context.on('response', (response) => response.ok() || failures.push(response.url()));
  try {
    await page.goto(server.url);
    await expect(page.getByTestId('status')).toHaveAttribute('data-value', 'done');
    await expect(page.getByTestId('best-profit')).toHaveAttribute('data-value', /^[1-9]/);
    expect(requests).toContain(`${server.url}pkg/twufp_bg.wasm`);
    expect(requests.filter((url) => !url.startsWith(server.url) && !/^(blob|data):/.test(url))).toEqual([]);
    expect(failures).toEqual([]);
  } finally {
    server.close();
    rmSync(folder, { recursive: true });
  }
});

test('the site is not written over its own sources', () => {
  const { status, stderr } = spawnSync('cargo', ['xtask', 'site', '.'], { cwd: checkout, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('choose another folder')]);
});

test('the wasm is at most 1.2 MB gzipped, and does not tell where it was built', () => {
  const wasm = readFileSync(join(checkout, 'pkg/twufp_bg.wasm'));
  expect(gzipSync(wasm, { level: 9 }).length).toBeLessThanOrEqual(1_200_000);
  expect(wasm.toString('latin1').match(/\/(home|root|Users|tmp|usr)\/[\w./-]+|registry\/src/g)).toBeNull();
});
