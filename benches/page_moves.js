// The moves a second of one lane of the search: in a Chromium worker and on a native thread, with and without SIMD.
//
//   node benches/page_moves.js [--no-build] [--seconds 2] FILE...

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { launchOptions } from '../tests/support/chromium.js';
import { checkout, serveFolder } from '../tests/support/servers.js';

const options = { 'no-build': { type: 'boolean' }, seconds: { type: 'string', default: '2' } };
const { values, positionals: files } = parseArgs({ options, allowPositionals: true });
const FOLDER = 'target/page-moves';
const VARIANTS = ['simd', 'scalar'];

/** @param {string} variant */
function build(variant) {
  const isScalar = variant === 'scalar';
  const output = join(checkout, FOLDER, variant);
  const cargo = ['xtask', 'wasm', '--output', output, ...(isScalar ? ['--scalar'] : [])];
  execFileSync('cargo', cargo, { cwd: checkout, stdio: 'inherit' });
  const bench =
    'bench --no-run --bench page_lane --features unstable-internals --message-format json-render-diagnostics';
  // RUSTFLAGS would do the same, and compile every dependency again.
  const wrapper = join(output, 'rustc.sh');
  if (isScalar) writeFileSync(wrapper, '#!/bin/sh\nexec "$@" --cfg twufp_scalar\n', { mode: 0o755 });
  const env = { ...process.env, ...(isScalar && { RUSTC_WORKSPACE_WRAPPER: wrapper }) };
  const messages = execFileSync('cargo', bench.split(' '), {
    cwd: checkout,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const artifacts = String(messages)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  writeFileSync(join(output, 'native.txt'), artifacts.find(({ target }) => target?.name === 'page_lane').executable);
}

/**
 * Runs in a worker.
 * @param {MessageEvent<{ module: string, text: string, seconds: number }>} event
 */
async function measureLane({ data: { module, text, seconds } }) {
  const wasm = await import(module);
  await wasm.default();
  const session = new wasm.Session();
  session.open({ files: [{ name: 'instance', bytes: new TextEncoder().encode(text) }], options: {} });
  const began = performance.now();
  const lane = new wasm.Searcher(session.problem(), { seconds, seed: 0, index: 0, count: 2 });
  let report;
  do report = lane.advance(40, [], Infinity);
  while (!report.finished);
  postMessage((1000 * report.moves) / (performance.now() - began));
}

if (!values['no-build']) VARIANTS.forEach(build);
const server = await serveFolder(checkout);
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage();
  await page.goto(`${server.url}www/icon.svg`);
  const rows = {};
  for (const file of files) {
    const [native, worker] = [{}, {}];
    for (const variant of VARIANTS) {
      const program = readFileSync(join(checkout, FOLDER, variant, 'native.txt'), 'utf8');
      native[variant] = Number(execFileSync(program, [file, values.seconds]));
      const module = `${server.url}${FOLDER}/${variant}/twufp.js`;
      worker[variant] = await page.evaluate(
        ([script, data]) =>
          new Promise((resolve) => {
            const worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })), {
              type: 'module',
            });
            worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
            worker.postMessage(data);
          }),
        [`onmessage = ${measureLane}`, { module, text: readFileSync(file, 'utf8'), seconds: Number(values.seconds) }],
      );
    }
    rows[basename(file)] = {
      'native moves/s': Math.round(native.simd),
      'worker moves/s': Math.round(worker.simd),
      'worker ÷ native': Number((worker.simd / native.simd).toFixed(2)),
      'SIMD gain, native': Number((native.simd / native.scalar).toFixed(2)),
      'SIMD gain, worker': Number((worker.simd / worker.scalar).toFixed(2)),
    };
  }
  console.table(rows);
} finally {
  await browser.close();
  server.close();
}
