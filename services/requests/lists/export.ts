/** Cases as a spreadsheet opens them. */
import { stringify } from 'csv-stringify/sync';
import { wallTime } from '../../../platform/calendar.ts';
import { batches } from '../../../platform/database/queries.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { CaseSummary, Closure, Submission } from '../../../protos/generated/requests.ts';
import { entriesOf, findCases } from '../cases/queries.ts';
import { openEntry, submissionOf } from '../cases/sealed.ts';
import { closureOf, summarise } from '../cases/views.ts';
import {
  CHANNEL_NAMES,
  describeNominee,
  OUTCOME_NAMES,
  REQUEST_TYPE_NAMES,
} from '../cases/wording.ts';
import type { Desk } from '../desk.ts';
import type { CaseRow } from '../tables.ts';

interface Facts {
  row: CaseRow;
  summary: CaseSummary;
  sent: Submission;
  closure: Closure | undefined;
  timeZone: string;
}

function yesNo(value: boolean): string {
  return value ? 'Yes' : 'No';
}

const COLUMNS: Record<string, (facts: Facts) => string | undefined> = {
  Reference: ({ summary }) => summary.reference,
  Type: ({ row }) => (row.requestType ? REQUEST_TYPE_NAMES[row.requestType] : 'Grievance'),
  'First name': ({ sent }) => sent.firstName,
  'Last name': ({ sent }) => sent.lastName,
  Email: ({ sent }) => sent.email,
  'Email confirmed': ({ summary }) => yesNo(summary.emailConfirmed),
  Phone: ({ sent }) => sent.phone,
  Identifiers: ({ sent }) =>
    sent.identifiers.map(({ label, value }) => `${label}: ${value}`).join('; '),
  Details: ({ sent }) => sent.comment,
  Nominees: ({ sent }) => sent.nominees.map(describeNominee).join('; '),
  Channel: ({ row }) => CHANNEL_NAMES[row.channel],
  Status: ({ summary }) => summary.statusName,
  'Assigned to': ({ summary }) => summary.assigneeName,
  'Received on': ({ row }) => row.receivedOn,
  'Due on': ({ row }) => row.dueOn,
  'Last updated': ({ row, timeZone }) => wallTime(row.updatedAt, timeZone),
  'Closed at': ({ closure, timeZone }) => closure && wallTime(closure.closedAt, timeZone),
  'Closed on time': ({ closure }) => closure && yesNo(closure.onTime),
  Outcome: ({ closure }) => closure && OUTCOME_NAMES[closure.outcome],
  'Closing message': ({ closure }) => closure?.comment,
};

/** A cell that starts like a formula gets an apostrophe, so that it stays text. */
function csv(records: (string | undefined)[][], bom = false): Buffer {
  const options = {
    bom,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /\n/,
  } as const;
  return Buffer.from(stringify(records, options));
}

/** Without the byte-order mark, Excel would garble Indian scripts. */
export function csvHeadings(): Buffer {
  return csv([Object.keys(COLUMNS)], true);
}

export async function* csvRows(desk: Desk, caller: Caller, ids: string[]): AsyncGenerator<Buffer> {
  const scope = scopeOf(caller);
  const vault = await desk.keyring.vaultOf(scope.organisationId);
  for (const batch of batches(ids, 200)) {
    const rows = await findCases(desk.db, scope, batch);
    if (rows.length === 0) continue;
    rows.sort((one, other) => batch.indexOf(one.id) - batch.indexOf(other.id));
    const entries = Map.groupBy(await entriesOf(desk.db, rows), (entry) => entry.caseId);
    const records = (await summarise(desk, caller, rows)).map((summary, at) => {
      const row = rows[at] as CaseRow;
      const history = (entries.get(row.id) ?? []).map((entry) => openEntry(vault, entry));
      const sent = submissionOf(summary, history[0]);
      const facts = {
        row,
        summary,
        sent,
        closure: closureOf(row, history),
        timeZone: caller.timeZone,
      };
      return Object.values(COLUMNS).map((cell) => cell(facts));
    });
    yield csv(records);
  }
}
