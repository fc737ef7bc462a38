/** The folder in which an embedded installation keeps everything. */
import { randomBytes } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import type { Settings } from './config.ts';
import { SetupError } from './errors.ts';

const SQLITE_BUSY = 5;
const LOCK_FILE = 'lock';

export interface Keys {
  masterKey: Buffer;
  signingKey: Buffer;
}

export function holdsData(folder: string): boolean {
  return existsSync(folder) && readdirSync(folder).includes('identity.db');
}

/**
 * Makes the folder and claims it for this process. The claim is a file lock, which the system
 * lifts however the process ends, so a crash leaves nothing to clean up.
 */
export function claimDataFolder(folder: string): Disposable {
  let lock: DatabaseSync | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // The wait covers a restart while the last process is still closing.
    lock = new DatabaseSync(path.join(folder, LOCK_FILE), { timeout: 2000 });
    lock.exec('pragma user_version = 1; begin exclusive');
    return lock;
  } catch (error) {
    lock?.close();
    const { errcode, code, message } = error as NodeJS.ErrnoException & { errcode?: number };
    const cause =
      errcode === SQLITE_BUSY
        ? 'is already in use by another ComplyArk. Stop that one'
        : `cannot be written to (${errcode ? message : code}). Fix its permissions`;
    throw new SetupError(
      `The data folder ${folder} ${cause}, or set COMPLYARK_DATA_DIR to another.`,
    );
  }
}

function keyFrom(file: string, mayCreate: boolean): Buffer | undefined {
  if (!existsSync(file)) {
    if (!mayCreate) return undefined;
    const draft = `${file}.new`;
    writeFileSync(draft, `${randomBytes(32).toString('base64')}\n`, { mode: 0o600, flush: true });
    renameSync(draft, file);
  }
  const key = Buffer.from(readFileSync(file, 'utf8'), 'base64');
  if (key.length !== 32) throw new SetupError(`${file} is damaged. Restore it from a backup.`);
  return key;
}

/** Each key comes from its setting, or else from the folder, where it is made on first use. */
export function loadKeys(settings: Settings): Keys {
  const folder = settings.COMPLYARK_DATA_DIR;
  const masterFile = path.join(folder, 'master.key');
  const masterKey = settings.COMPLYARK_MASTER_KEY ?? keyFrom(masterFile, !holdsData(folder));
  if (!masterKey) {
    throw new SetupError(`${masterFile} is missing. Restore it, or set COMPLYARK_MASTER_KEY.`);
  }
  const signingKey =
    settings.COMPLYARK_SIGNING_KEY ?? keyFrom(path.join(folder, 'signing.key'), true);
  return { masterKey, signingKey: signingKey as Buffer };
}
