import type { Reader, Transaction } from '../../platform/database/database.ts';
import type { ServiceContext } from '../../platform/service.ts';

export interface EntryRow {
  /** Names the chain. Empty for the platform's own. */
  organisationId: string;
  position: number;
  eventId: string;
  type: string;
  subjectId: string;
  actorId: string;
  occurredAt: string;
  data: string;
  previousHash: string;
  hash: string;
}

/** Where a chain ends. Without it, entries cut off the end would leave a chain that still fits. */
export interface HeadRow {
  organisationId: string;
  position: number;
  hash: string;
}

export interface Tables {
  entries: EntryRow;
  heads: HeadRow;
}

export type Context = ServiceContext<Tables>;
export type Db = Reader<Tables>;
export type Tx = Transaction<Tables>;
