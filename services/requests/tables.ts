import type { Reader, Transaction } from '../../platform/database/database.ts';
import type { Flag } from '../../platform/database/schema.ts';
import type {
  CaseKind,
  Channel,
  Meaning,
  RequestType,
  Step,
} from '../../protos/generated/requests.ts';

export interface StatusRow {
  id: string;
  name: string;
  searchKey: string;
  meaning: Meaning;
  slaDays: number;
  isActive: Flag;
  version: number;
}

export interface CaseRow {
  id: string;
  organisationId: string;
  kind: CaseKind;
  /** The year and number of the reference, in one sortable figure. */
  sequence: number;
  requestType: RequestType | '';
  channel: Channel;
  /** A sealed Requester. */
  requester: string;
  emailHash: string;
  emailConfirmed: Flag;
  /** A keyed hash of everything that was sent, by which a repeat is recognised. */
  fingerprint: string;
  likelyDuplicateOf: string;
  statusId: string;
  statusSince: string;
  /** Empty only while identity could not be asked. The next round fills it. */
  assigneeId: string;
  isOpen: Flag;
  /** Closed by the due date. */
  onTime: Flag;
  receivedOn: string;
  dueOn: string;
  remindOn: string;
  createdAt: string;
  updatedAt: string;
  version: number;
}

export interface EntryRow {
  caseId: string;
  /** From 1, which is the case's receipt. */
  position: number;
  step: Step;
  at: string;
  /** A sealed EntryBody. */
  body: string;
}

/** How many cases share these values. Totals and tiles read these, and never count cases. */
export type TallyRow = Pick<
  CaseRow,
  'organisationId' | 'kind' | 'statusId' | 'assigneeId' | 'requestType' | 'onTime' | 'isOpen'
> & {
  /** Empty for closed cases, so that the rows do not grow with the years. */
  dueOn: string;
  cases: number;
};

export interface ReplyTemplateRow {
  organisationId: string;
  id: string;
  name: string;
  searchKey: string;
  body: string;
  version: number;
}

export interface Tables {
  statuses: StatusRow;
  cases: CaseRow;
  caseEntries: EntryRow;
  /** With the kind and the day, a plain search is counted and ordered without opening a case. */
  caseTerms: { term: string; caseId: string; kind: CaseKind; receivedOn: string };
  caseTallies: TallyRow;
  /** `last` is the last number given out, and `edits` counts later changes to that year's cases. */
  counters: { organisationId: string; kind: CaseKind; year: number; last: number; edits: number };
  deskSettings: { organisationId: string; settings: string; version: number };
  replyTemplates: ReplyTemplateRow;
}

export type Db = Reader<Tables>;
export type Tx = Transaction<Tables>;
