import { createReadStream } from 'node:fs';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { BlobStore } from './store.ts';

/** A new name is safe only once its folder is synced. Windows has no such call, and needs none. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  await using handle = await open(folder);
  await handle.sync();
}

export function folderStore(folder: string): BlobStore {
  return {
    async put(key, content) {
      if (await mkdir(folder, { recursive: true, mode: 0o700 })) {
        await syncFolder(path.dirname(folder));
      }
      await writeFile(path.join(folder, key), content, { mode: 0o600, flush: true });
      await syncFolder(folder);
    },
    get: (key) => createReadStream(path.join(folder, key)),
    remove: (key) => rm(path.join(folder, key), { force: true }),
  };
}
