// Every call, option and type of the npm package's release 0.1.0. Never edit this file: see main.rs.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';

const PACKAGE = new URL('../../pkg/', import.meta.url);
const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');
const optimum = { ...JSON.parse(sample('solved.json')), left_out: [{ id: 'Wäsche' }, { id: 'sauna' }] };

let project;
const node = (...words) => execFileSync(process.execPath, words, { cwd: project, encoding: 'utf8' });

/** What the function `name` of the package resolves to, or `{ rejected }` with the message of its `Error`. */
function call(name, ...values) {
  const script = `import { ${name} } from 'twufp';
    const rejected = (error) => ({ rejected: error instanceof Error && error.message });
    console.log(JSON.stringify(await ${name}(...${JSON.stringify(values)}).catch(rejected)));`;
  writeFileSync(join(project, 'script.js'), script);
  return JSON.parse(node('script.js'));
}

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'twufp-'));
  writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
  cpSync(PACKAGE, join(project, 'node_modules/twufp'), { recursive: true });
});

test.afterAll(() => rmSync(project, { recursive: true }));

test('solve takes objects, JSON and tables', () => {
  const result = call('solve', JSON.parse(sample('home.json')));
  expect(result).toMatchObject(optimum);
  expect(result.left_out[0].reason).toEqual(expect.any(String));
  expect(call('solve', sample('home.csv'), { timeLimit: 30, seed: 1, iterations: 10000 })).toMatchObject(optimum);
  const table = `release,deadline,length,demand\n${'0,1,1,3.7\n'.repeat(4)}`;
  expect(call('solve', table, { capacity: 11.1 }).profit).toBe(3);
  expect(call('solve', table, { capacity: '7.4' }).profit).toBe(2);
});

test('recurse keeps its promise', () => {
  const all = call('recurse', sample('home.json'), { guesses: 'all', epsilon: 0.5, timeLimit: 30, name: 'home' });
  expect(all).toMatchObject({ guesses: 'all', complete: true, bound: 8.25, warnings: expect.any(Array) });
  expect(all.guarantee).toBeLessThanOrEqual(2.5);
  expect(all.guarantee * all.profit).toBeGreaterThanOrEqual(8.25);
  expect(all.augmentation).toBeLessThanOrEqual(1.5);
  expect(call('check', sample('home.json'), all, { augmentation: 1.5 }).profit).toBe(all.profit);
  const guided = call('recurse', sample('home.json'), { groups: 3, capacity: 4 });
  expect(guided).toMatchObject({ guesses: 'guided', guarantee: null });
});

test('check takes stored results, and tells violations', () => {
  const valid = { valid: true, profit: 8.25, scheduled: 2, violations: [] };
  expect(call('check', sample('home.json'), sample('solved.csv'))).toMatchObject(valid);
  const both = { schedule: ['Wäsche', '007'].map((id) => ({ id, start: '2026-05-04 09:00' })) };
  expect(call('check', sample('home.json'), both)).toMatchObject({ valid: false, violations: [expect.any(String)] });
  expect(call('check', sample('home.json'), both, { augmentation: '2' }).valid).toBe(true);
  expect(call('check', sample('home.json'), both, { capacity: '8 kW', name: 'home' }).valid).toBe(true);
});

test('bad input rejects with an Error that names its cause', () => {
  expect(call('solve', '{"tasks": [', { name: 'broken.json' }).rejected).toContain('broken.json');
  expect(call('solve', sample('home.json'), { noSuchOption: 1 }).rejected).toContain('noSuchOption');
});

test('a program that uses every released type compiles', () => {
  writeFileSync(
    join(project, 'use.ts'),
    `import { check, recurse, solve } from 'twufp';
     import type { Approximation, CheckOptions, Id, Instance, Placement, ReadOptions } from 'twufp';
     import type { RecurseOptions, Solution, SolveOptions, Task, Time, Verdict } from 'twufp';
     const [id, time]: [Id, Time] = ['a', 4];
     const task: Task = { id, release: 0, deadline: time, length: 1, demand: 1, profit: 1 };
     const instance: Instance = { name: 'one', capacity: [{ start: 0, end: 4, capacity: 1 }], tasks: [task] };
     const reading: ReadOptions = { name: 'one', capacity: '1' };
     const solving: SolveOptions = { ...reading, timeLimit: 1, seed: 1, iterations: 1 };
     const recursing: RecurseOptions = { ...reading, guesses: 'all', epsilon: '0.5', groups: 2, timeLimit: 1 };
     const checking: CheckOptions = { ...reading, augmentation: 1 };
     const best: Solution = await solve(instance, solving);
     const table: Solution = await solve('a table', { capacity: 1 });
     const paper: Approximation = await recurse({ capacity: [1, 2], tasks: [{}] }, recursing);
     const verdict: Verdict = await check(instance, best, checking);
     const placed: Placement = best.schedule[0];
     export const status: 'optimal' | 'feasible' = best.status;
     export const guesses: 'guided' | 'all' = paper.guesses;
     export const guarantee: number | null = paper.guarantee;
     export const numbers: number[] = [best.profit, best.bound, table.bound, paper.profit, paper.bound];
     export const counts: number[] = [paper.augmentation, verdict.profit, verdict.scheduled];
     export const texts: string[] = [best.left_out[0].reason, ...best.warnings, ...paper.warnings, ...verdict.violations];
     export const rest: [Id, Time, Time, boolean, boolean] = [placed.id, placed.start, placed.end, paper.complete, verdict.valid];`,
  );
  const tsc = new URL('../node_modules/typescript/bin/tsc', import.meta.url).pathname;
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
  expect(node(tsc, ...flags, 'use.ts')).toBe('');
});
