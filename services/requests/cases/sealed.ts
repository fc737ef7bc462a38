/** The parts of a case that are about a person, and so are stored encrypted. */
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

export function openRequester(vault: Vault, row: Pick<CaseRow, 'id' | 'requester'>): Requester {
  return vault.open<Requester>(row.requester, row.id);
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
