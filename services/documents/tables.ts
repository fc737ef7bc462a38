import type { Reader, Transaction } from '../../platform/database/database.ts';
import type { ServiceContext } from '../../platform/service.ts';

/**
 * A row is written before its blob and deleted after it, so whenever the process stops, every
 * blob has a row by which the sweep can find it.
 */
export type FileState = 'arriving' | 'loose' | 'kept' | 'discarded';

export interface FileRow {
  id: string;
  organisationId: string;
  /** Empty for an upload from the request page. */
  uploaderId: string;
  state: FileState;
  /** What a kept file is for. */
  claim: string;
  sealedName: string;
  contentType: string;
  size: number;
  createdAt: string;
}

export interface Tables {
  files: FileRow;
}

export type Context = ServiceContext<Tables>;
export type Db = Reader<Tables>;
export type Tx = Transaction<Tables>;
