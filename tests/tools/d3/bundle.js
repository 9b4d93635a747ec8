// Writes d3.js, its types and its licence notices to the folder given as the argument.

import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const folder = process.argv[2];
const entry = fileURLToPath(new URL('d3.js', import.meta.url));

const { metafile } = await build({
  entryPoints: [entry],
  outfile: join(folder, 'd3.js'),
  bundle: true,
  minify: true,
  format: 'esm',
  metafile: true,
  banner: { js: '// Parts of d3, by Mike Bostock and others. See d3.LICENSE.txt.' },
});

// The entry only re-exports, so it is its own declaration file.
const exports = (await readFile(entry, 'utf8')).split(/\r?\n/).filter((line) => line.startsWith('export'));
await writeFile(join(folder, 'd3.d.ts'), `${exports.join('\n')}\n`);

const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/[^/]+/) ?? []));
const notices = [...packages].sort().map(async (path) => {
  return `${path.split('/').at(-1)}\n\n${await readFile(join(path, 'LICENSE'), 'utf8')}`;
});
await writeFile(join(folder, 'd3.LICENSE.txt'), (await Promise.all(notices)).join('\n\n'));
