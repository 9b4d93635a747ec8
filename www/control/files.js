// Opens the user's files. Files that complete an import which is waiting for them join it.

import { getState } from '../state/store.js';
import { ask } from '../workers/session.js';
import { open } from './open.js';

/** @import { Source, SourceFile } from '../../pkg/twufp.js' */

/**
 * @param {File[]} files
 * @returns {Promise<boolean>}
 */
export function openFiles(files) {
  const { error } = getState();
  return open(async () => {
    const alone = { files: await readFiles(files), options: {} };
    const waiting = error?.source;
    if (!waiting) return [alone];
    const joined = { ...waiting, files: [...waiting.files, ...alone.files] };
    const [had, got] = [await kindsIn(waiting), await kindsIn(alone)];
    if (had.length > 0 && got.length > 0 && !got.some((kind) => had.includes(kind))) return [joined];
    // A table such as `start,end,power` is tasks by itself, and a capacity beside tasks that lack one.
    return error.refusal.kind === 'capacityMissing' && files.length === 1 ? [joined, alone] : [alone];
  });
}

/**
 * @param {File[]} files
 * @returns {Promise<SourceFile[]>}
 */
export async function readFiles(files) {
  for (const { name, size } of files) await ask('admit', name, size);
  return Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

/** @param {Source} source */
async function kindsIn(source) {
  return (await ask('inspect', source)).inspection.tables.map(({ kind }) => kind);
}
