import path from 'node:path';
import type { Settings } from '../../../platform/config.ts';
import type { Logger } from '../../../platform/log.ts';
import { folderStore } from './folder.ts';
import type { BlobStore } from './store.ts';

/** An S3 store when one is named, and otherwise a folder. */
export async function openBlobStore(settings: Settings, log: Logger): Promise<BlobStore> {
  const url = settings.COMPLYARK_S3_URL;
  if (!url) return folderStore(path.join(settings.COMPLYARK_DATA_DIR, 'files'));
  const { s3Store } = await import('./s3.ts');
  return s3Store(new URL(url), settings, log);
}
