// The moves a second of one worker of the search: on a native thread, and in a Chromium worker with and without SIMD.
// All do the same iterations. Under a time limit, they would share their effort between the methods differently.
//
//   node tests/benches/page_moves.js [--no-build] [--iterations 500000] [--rounds 5] FILE...

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/chromium.js';
import { checkout, serveFolder } from '../support/servers.js';

const options = {
  'no-build': { type: 'boolean' },
  iterations: { type: 'string', default: '500000' },
  rounds: { type: 'string', default: '5' },
};
const { values, positionals: files } = parseArgs({ options, allowPositionals: true });
const FOLDER = 'target/page-moves';
const VARIANTS = ['simd', 'scalar'];
/** Holds the path of the native program. */
const NATIVE = join(checkout, FOLDER, 'native.txt');

function build() {
  for (const variant of VARIANTS) {
    const flags = variant === 'scalar' ? ['--scalar'] : [];
    const output = join(checkout, FOLDER, variant);
    execFileSync('cargo', ['xtask', 'wasm', '--output', output, ...flags], { cwd: checkout, stdio: 'inherit' });
  }
  const bench =
    'bench --no-run --bench page_worker --features unstable-internals --message-format json-render-diagnostics';
  const messages = execFileSync('cargo', bench.split(' '), { cwd: checkout, stdio: ['ignore', 'pipe', 'inherit'] });
  const artifacts = String(messages)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  writeFileSync(NATIVE, artifacts.find(({ target }) => target?.name === 'page_worker').executable);
}

/**
 * Runs in a worker.
 * @param {MessageEvent<{ module: string, text: string, iterations: number }>} event
 */
async function measureSearch({ data: { module, text, iterations } }) {
  const wasm = await import(module);
  await wasm.default();
  const session = new wasm.Session();
  session.open({ files: [{ name: 'instance', bytes: new TextEncoder().encode(text) }], options: {} });
  const began = performance.now();
  const searcher = new wasm.Searcher(session.problem(), { seconds: 600, iterations, seed: 0, index: 0, count: 2 });
  let report;
  do report = searcher.advance(40, [], { missing: 0, profit: Number.MAX_SAFE_INTEGER });
  while (!report.finished);
  postMessage((1000 * report.moves) / (performance.now() - began));
}

/**
 * @param {import('@playwright/test').Page} page
 * @param {{ module: string, text: string, iterations: number }} data
 * @returns {Promise<number>}
 */
function inWorker(page, data) {
  return page.evaluate(
    ([script, data]) =>
      new Promise((resolve) => {
        const worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })), {
          type: 'module',
        });
        worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
        worker.postMessage(data);
      }),
    [`onmessage = ${measureSearch}`, data],
  );
}

/** @param {number[]} numbers */
function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

if (!values['no-build']) build();
const server = await serveFolder(checkout);
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage();
  await page.goto(`${server.url}www/icon.svg`);
  const rows = {};
  for (const file of files) {
    const [text, iterations] = [readFileSync(file, 'utf8'), Number(values.iterations)];
    const [native, worker] = [[], { simd: [], scalar: [] }];
    // The three take turns, so that a slow spell of the machine hits them all.
    for (let round = 0; round < Number(values.rounds); round++) {
      native.push(Number(execFileSync(readFileSync(NATIVE, 'utf8'), [file, values.iterations])));
      for (const variant of VARIANTS) {
        const module = `${server.url}${FOLDER}/${variant}/twufp.js`;
        worker[variant].push(await inWorker(page, { module, text, iterations }));
      }
    }
    const ratio = (above, below) => Number((median(above) / median(below)).toFixed(2));
    rows[basename(file)] = {
      'native moves/s': Math.round(median(native)),
      'worker moves/s': Math.round(median(worker.simd)),
      'worker ÷ native': ratio(worker.simd, native),
      'SIMD gain, worker': ratio(worker.simd, worker.scalar),
    };
  }
  console.table(rows);
} finally {
  await browser.close();
  server.close();
}
