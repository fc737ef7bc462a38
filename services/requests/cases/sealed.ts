/** The parts of a case that are about a person, and so are stored encrypted. */
import { LRUCache } from 'lru-cache';
import { MINUTE } from '../../../platform/clock.ts';
import type { Vault } from '../../../platform/crypto/vault.ts';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import type {
  HistoryEntry,
  Identifier,
  Nominee,
  Outcome,
  Submission,
} from '../../../protos/generated/requests.ts';
import type { CaseRow, EntryRow } from '../tables.ts';

export interface Requester {
  firstName: string;
  lastName: string;
  email: string;
  phone: string;
}

export interface EntryBody {
  actorName: string;
  text?: string;
  from?: string;
  to?: string;
  outcome?: Outcome;
  files?: StoredFile[];
  /** These two belong to the receipt. */
  identifiers?: Identifier[];
  nominees?: Nominee[];
}

export type Entry = HistoryEntry & Pick<EntryBody, 'identifiers' | 'nominees'>;

export const RECEIPT_POSITION = 1;

/** A list is read again after every change and by every colleague, and decrypting is much of its cost. */
const justOpened = new LRUCache<string, Readonly<Requester>>({
  max: 5000,
  ttl: MINUTE,
  ttlAutopurge: true,
});

export function openRequester(
  vault: Vault,
  { id, requester: sealed }: Pick<CaseRow, 'id' | 'requester'>,
): Requester {
  return vault.open<Requester>(sealed, id);
}

/** For lists. An edit seals the requester anew, so what is remembered is never out of date. */
export function recallRequester(
  vault: Vault,
  row: Pick<CaseRow, 'id' | 'requester'>,
): Readonly<Requester> {
  const key = row.id + row.requester;
  const known = justOpened.get(key);
  if (known) return known;
  const requester = openRequester(vault, row);
  justOpened.set(key, requester);
  return requester;
}

export function sealEntry(vault: Vault, entry: Omit<EntryRow, 'body'>, body: EntryBody): EntryRow {
  return { ...entry, body: vault.seal(body, `${entry.caseId}/${entry.position}`) };
}

export function openEntry(vault: Vault, { caseId, position, step, at, body }: EntryRow): Entry {
  const id = `${caseId}/${position}`;
  return {
    id,
    step,
    at,
    text: '',
    from: '',
    to: '',
    files: [],
    ...vault.open<EntryBody>(body, id),
  };
}

export function submissionOf(requester: Requester, receipt: Entry | undefined): Submission {
  const { text = '', identifiers = [], nominees = [], files = [] } = receipt ?? {};
  return { ...requester, comment: text, identifiers, nominees, files };
}
