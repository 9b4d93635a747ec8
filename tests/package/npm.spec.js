// The npm package, packed and installed in an empty project as a user would.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { build, createServer } from 'vite';
import { checkout, serveFolder } from '../support/servers.js';

// Greedy takes a and earns 6. The optimum is b and c, one after the other.
const instance = {
  capacity: 2,
  tasks: [
    { id: 'a', release: 0, deadline: 4, length: 3, demand: 2, profit: 6 },
    { id: 'b', release: 0, deadline: 2, length: 2, demand: 2, profit: 4 },
    { id: 'c', release: 0, deadline: 4, length: 2, demand: 2, profit: 4 },
  ],
};
const optimum = {
  status: 'optimal',
  profit: 8,
  bound: 8,
  schedule: [
    { id: 'b', start: 0, end: 2 },
    { id: 'c', start: 2, end: 4 },
  ],
};

let project;
const run = (program, ...words) => execFileSync(program, words, { cwd: project, encoding: 'utf8' });
const write = (name, text) => writeFileSync(join(project, name), text);

function inNode(expression) {
  const imports = `import * as twufp from 'twufp'; const instance = ${JSON.stringify(instance)};`;
  write('script.js', `${imports} console.log(JSON.stringify(await (${expression})));`);
  return JSON.parse(run(process.execPath, 'script.js'));
}

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'twufp-'));
  write('package.json', '{"private": true, "type": "module"}');
  const tarball = run('npm', 'pack', '--silent', join(checkout, 'pkg')).trim();
  run('npm', 'install', '--offline', '--no-audit', '--no-fund', `./${tarball}`);
});

test.afterAll(() => rmSync(project, { recursive: true }));

test('the package has the version of the crate, and hides what belongs to the page', () => {
  const { version } = JSON.parse(readFileSync(join(project, 'node_modules/twufp/package.json'), 'utf8'));
  expect(readFileSync(join(checkout, 'Cargo.toml'), 'utf8').match(/^version = "(.*)"/m)[1]).toBe(version);
  expect(inNode('Object.keys(twufp)')).toEqual(['check', 'recurse', 'size', 'solve']);
  expect(inNode(`import('twufp/twufp.js').catch((error) => error.code)`)).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED');
});

test('Node.js solves objects and tables', () => {
  expect(inNode('twufp.solve(instance)')).toMatchObject(optimum);
  const table = JSON.stringify(`release,deadline,length,demand\n${'0,1,1,3.7\n'.repeat(4)}`);
  expect(inNode(`twufp.solve(${table}, { capacity: 11.1, iterations: 1000 })`).profit).toBe(3);
});

test('Node.js recurses and checks', () => {
  const result = inNode(`twufp.recurse(instance, { guesses: 'all', epsilon: 0.5 })`);
  expect(result).toMatchObject({ guesses: 'all', complete: true });
  expect(result.profit * result.guarantee).toBeGreaterThanOrEqual(optimum.profit);
  const verdict = inNode(`twufp.check(instance, ${JSON.stringify(result)}, { augmentation: 1.5 })`);
  expect(verdict).toMatchObject({ valid: true, profit: result.profit, violations: [] });
  const crowded = `{ schedule: [{ id: 'a', start: 0 }, { id: 'b', start: 0 }] }`;
  expect(inNode(`twufp.check(instance, ${crowded})`)).toMatchObject({ valid: false, violations: [expect.any(String)] });
});

test('Node.js reads a price file with options, plans and sizes', () => {
  const tasks = JSON.stringify('id,release,deadline,length,demand,site\na,0,4,2,3,A\nb,0,4,3,1,A\nc,0,4,4,9,B\n');
  const priceFile = 'start,end,price\n0,2,5\n2,4,1\n';
  const options = (more) => JSON.stringify({ where: 'site=A', column: ['site=unused'], skipBadRows: true, ...more });
  const plan = inNode(`twufp.solve(new TextEncoder().encode(${tasks}), ${options({ capacity: 4, priceFile })})`);
  expect(plan).toMatchObject({ status: 'optimal', cost: 13, saving: 28, missing: [] });
  const short = inNode(`twufp.solve(${tasks}, ${options({ capacity: 3, priceFile })})`);
  expect(short).toMatchObject({ status: 'infeasible', bound: null, shortage: { enough: 1, least: 1 } });
  expect(inNode(`twufp.size(${tasks}, ${options()})`)).toMatchObject({ status: 'optimal', added: 4, bound: 4 });
});

test('an error has a kind', () => {
  const calls = [
    `twufp.solve('release,deadline,length\\n0,4,2')`,
    `twufp.solve('release,deadline\\n03/04/2026,05/04/2026', { capacity: 1 })`,
    `twufp.solve('{"tasks": [')`,
    'twufp.solve(7)',
    'twufp.size(instance, { epsilon: 1 })',
    `twufp.recurse(instance, { noGuide: true, guesses: 'guided' })`,
  ];
  const kinds = inNode(`Promise.all([${calls.map((call) => `${call}.catch((error) => error.kind)`)}])`);
  expect(kinds.join(' ')).toBe('capacityMissing needsOption invalidInput invalidInput invalidOption invalidOption');
});

test('bad input rejects with its cause, and the next call works', () => {
  const message = (call) => `${call}.then(() => 'no error', (error) => error instanceof Error && error.message)`;
  const bad = `{ capacity: 1, tasks: [{ id: 'wash', release: 0, deadline: 1, demand: NaN }] }`;
  const calls = [
    `twufp.solve(${bad})`,
    'twufp.solve(instance, { timelimit: 1 })',
    'twufp.solve(instance, { timeLimit: -1 })',
  ];
  const answers = inNode(`Promise.all([${calls.map(message)}, twufp.solve(instance)])`);
  expect(answers[0]).toMatch(/demand.*NaN|NaN.*demand/);
  expect(answers[1]).toContain('no option timelimit');
  expect(answers[2]).toMatch(/time ?limit/i);
  expect(answers[3]).toMatchObject(optimum);
});

test('the types accept right use and refuse wrong use', () => {
  write(
    'use.ts',
    `import { check, size, solve, type Plan } from 'twufp';
     const instance = ${JSON.stringify(instance)};
     const result = await solve(instance, { timeLimit: 1 });
     export const answers: [number, boolean] = [result.bound, (await check(instance, result)).valid];
     const plan = await solve({ capacity: 1, tasks: [{ release: 0, deadline: 1, required: true }] });
     // @ts-expect-error: with required tasks there may be no bound
     export const bound: number = plan.bound;
     export const costs = [plan.cost, (await solve<Plan>('a table')).cost, (await solve('a table', { price: 1 })).cost];
     export const added: number = (await size(instance)).added;
     // @ts-expect-error: there is no such option
     await solve(instance, { threads: 2 });`,
  );
  const tsc = join(checkout, 'tests/node_modules/typescript/bin/tsc');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
  expect(run(process.execPath, tsc, ...flags, 'use.ts')).toBe('');
});

test('a browser solves with it', async ({ page }) => {
  write('index.html', '<!doctype html><title>A user of twufp</title>');
  const server = await serveFolder(project);
  try {
    await page.goto(server.url);
    const solve = async ([entry, instance]) => (await import(entry)).solve(instance);
    expect(await page.evaluate(solve, [`${server.url}node_modules/twufp/index.js`, instance])).toMatchObject(optimum);
  } finally {
    server.close();
  }
});

test.describe('with Vite', () => {
  // The project's root lies below its node_modules, as in a workspace, and its page below a base.
  const config = () => ({ root: join(project, 'app'), logLevel: 'error', configFile: false });

  test.beforeAll(() => {
    mkdirSync(join(project, 'app'));
    const solving = `import { solve } from 'twufp'; const solved = () => solve(${JSON.stringify(instance)}).catch(String);`;
    write(
      'app/index.html',
      '<!doctype html><title>A user of twufp</title><script type="module" src="main.js"></script>',
    );
    write('app/worker.js', `${solving} solved().then((result) => postMessage(result));`);
    write(
      'app/main.js',
      `${solving}
       const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
       const inWorker = new Promise((resolve) => (worker.onmessage = (event) => resolve(event.data)));
       Promise.all([solved(), inWorker]).then((results) => (window.results = results));`,
    );
  });

  async function expectResults(page, url) {
    await page.goto(url);
    const results = await page.waitForFunction(() => window.results);
    expect(await results.jsonValue()).toMatchObject([optimum, optimum]);
  }

  for (const [where, more] of [
    ['in a project of its own', () => ({ root: project })],
    ['in a workspace, below a base', () => ({ base: '/base/' })],
  ]) {
    test(`the dev server loads the package ${where}`, async ({ page }) => {
      const server = await createServer({ ...config(), ...more(), server: { host: '127.0.0.1', port: 0 } });
      try {
        await server.listen();
        await expectResults(page, server.resolvedUrls.local[0] + (more().root ? 'app/' : ''));
      } finally {
        await server.close();
      }
    });
  }

  test('a build holds the package', async ({ page }) => {
    await build({ ...config(), base: './' });
    const server = await serveFolder(join(project, 'app/dist'));
    try {
      await expectResults(page, server.url);
    } finally {
      server.close();
    }
  });
});
