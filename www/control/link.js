// A link carries a snapshot and the instance in its fragment, which a browser sends to no server:
// `#work=` and then JSON, deflated, in base64url.

import { ask } from '../workers/session.js';
import { sourceOf } from './open.js';
import { openSnapshot, takeSnapshot } from './snapshot.js';
import { showError } from './errors.js';

const PREFIX = '#work=';
/** Longer addresses get cut by mail and chat programs. */
const LONGEST = 16_000;
const FAILURE = 'The link could not be opened';

/** @returns {Promise<string>} */
export async function makeLink() {
  const { starts, ...snapshot } = takeSnapshot();
  const text = JSON.stringify({
    ...snapshot,
    starts: starts && Array.from(starts),
    instance: await ask('export', 'json'),
  });
  const packed = await pass(new Blob([text]), new CompressionStream('deflate-raw'));
  const length = Math.ceil((packed.length * 4) / 3);
  if (length > LONGEST) {
    throw new Error(
      `This instance needs ${length.toLocaleString('en')} characters, and a link holds ${LONGEST.toLocaleString('en')}. ` +
        'Export the instance and send the file.',
    );
  }
  const code = btoa(String.fromCharCode(...packed));
  return location.href.split('#')[0] + PREFIX + code.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** @returns {boolean} */
export function hasLink() {
  return location.hash.startsWith(PREFIX);
}

/** @returns {Promise<boolean>} Whether the link in the address bar could be opened. */
export async function openLink() {
  const code = location.hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
  // From here on the work is the user's own, and a reload should bring back their changes.
  history.replaceState(null, '', location.pathname + location.search);
  try {
    const snapshot = await unpack(code).catch(() => {
      throw new Error('It is damaged, or was cut short.');
    });
    return await openSnapshot(snapshot, sourceOf({ name: 'link.json', text: snapshot.instance }), FAILURE);
  } catch (error) {
    showError(FAILURE, error);
    return false;
  }
}

/**
 * @param {string} code
 * @returns {Promise<import('./snapshot.js').Snapshot & { instance: string }>}
 */
async function unpack(code) {
  const packed = Uint8Array.from(atob(code.slice(0, LONGEST)), (letter) => letter.charCodeAt(0));
  return JSON.parse(new TextDecoder().decode(await pass(new Blob([packed]), new DecompressionStream('deflate-raw'))));
}

/**
 * @param {Blob} blob
 * @param {CompressionStream | DecompressionStream} stream
 */
async function pass(blob, stream) {
  return new Uint8Array(await new Response(blob.stream().pipeThrough(stream)).arrayBuffer());
}
