// Servers on a free loopback port. Each gives its `url` and a `close` function.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

const SUB_PATH = '/some/sub-path/';
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** A plain static host with `folder` under a sub-path. */
export async function serveFolder(folder) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const file = path.startsWith(SUB_PATH) && join(folder, normalize(path.slice(SUB_PATH.length)));
    const body = file && (await readFile(file).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain; charset=utf-8' });
    response.end(body || 'not found');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** `twufp serve`, run from `program`. */
export async function serveEmbedded(program) {
  const child = spawn(program, ['serve', '--port', '0', '--no-open'], { stdio: ['ignore', 'pipe', 'inherit'] });
  await once(child, 'spawn');
  for await (const line of createInterface({ input: child.stdout })) {
    const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+\//) ?? [];
    if (url) return { url, close: () => child.kill() };
  }
  throw new Error(`${program} ended without printing its address`);
}

/** The page, at `url`: from the program that TWUFP names, or else from the files of the checkout. */
export async function servePage() {
  const server = await (process.env.TWUFP ? serveEmbedded(process.env.TWUFP) : serveFolder(checkout));
  return { ...server, url: `${server.url}www/` };
}
