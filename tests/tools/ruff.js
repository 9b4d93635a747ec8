// Lints and format-checks the Python of the benchmarks. Ruff's wasm build spares the checks a Python.

import { readdirSync, readFileSync } from 'node:fs';
import { PositionEncoding, Workspace } from '@astral-sh/ruff-wasm-nodejs';

const settings = { 'line-length': 120, lint: { select: ['E', 'F', 'W', 'B', 'UP', 'ANN'] } };
const ruff = new Workspace(settings, PositionEncoding.Utf16);

for (const name of readdirSync('tests/benches', { recursive: true }).filter((name) => name.endsWith('.py'))) {
  const text = readFileSync(`tests/benches/${name}`, 'utf8');
  const findings = ruff.check(text).map((found) => `${found.start_location.row}: ${found.code} ${found.message}`);
  if (ruff.format(text) !== text) findings.push('1: run `ruff format --line-length 120`');
  for (const finding of findings) console.error(`tests/benches/${name}:${finding}`);
  if (findings.length > 0) process.exitCode = 1;
}
