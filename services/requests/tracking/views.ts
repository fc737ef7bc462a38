/** A case as its requester sees it. Whatever is not named here stays inside the organisation. */
import type {
  HistoryEntry,
  OwnCase,
  OwnCaseSummary,
  Step,
} from '../../../protos/generated/requests.ts';
import { referenceOf } from '../cases/kinds.ts';
import { submissionOf, type Entry, type Requester } from '../cases/sealed.ts';
import { boardGuidance } from '../cases/wording.ts';
import type { Statuses } from '../statuses/statuses.ts';
import type { CaseRow } from '../tables.ts';

const SHARED_STEPS: Step[] = ['REPLY', 'REQUESTER_MESSAGE', 'CLOSED', 'REOPENED'];

export function ownSummary(row: CaseRow, statuses: Statuses): OwnCaseSummary {
  const { meaning } = statuses.of(row);
  return {
    reference: referenceOf(row),
    kind: row.kind,
    requestType: row.requestType || undefined,
    progress: meaning === 'ESCALATED' ? 'IN_PROGRESS' : meaning,
    receivedOn: row.receivedOn,
    dueOn: row.dueOn,
    emailConfirmed: row.emailConfirmed === 1,
  };
}

/** Staff write in the organisation's name, and their reason for reopening is their own. */
function shared(
  { id, step, at, actorName, text, outcome, files }: Entry,
  businessName: string,
): HistoryEntry {
  return {
    id,
    step,
    at,
    outcome,
    files,
    actorName: step === 'REQUESTER_MESSAGE' ? actorName : businessName,
    text: step === 'REOPENED' ? '' : text,
    from: '',
    to: '',
  };
}

export function ownCase(
  row: CaseRow,
  facts: { requester: Requester; history: Entry[]; statuses: Statuses; businessName: string },
): OwnCase {
  const summary = ownSummary(row, facts.statuses);
  const { emailConfirmed } = summary;
  const submission = submissionOf(facts.requester, facts.history[0]);
  const released = emailConfirmed
    ? facts.history.filter(({ step }) => SHARED_STEPS.includes(step))
    : [];
  return {
    summary,
    submission: emailConfirmed ? submission : { ...submission, files: [] },
    messages: released.map((entry) => shared(entry, facts.businessName)),
    boardGuidance:
      row.kind === 'GRIEVANCE' && !row.isOpen ? boardGuidance(summary.reference) : undefined,
    can: { confirm: !emailConfirmed, sendMessage: emailConfirmed && row.isOpen === 1 },
  };
}
