import { expressionBuilder, type SelectQueryBuilder } from 'kysely';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import type { CaseRow, Tables, Tx } from '../tables.ts';
import type { SequenceRange } from './references.ts';

export interface Search {
  readings: string[][];
  sequences: SequenceRange[];
}

type Matches = SelectQueryBuilder<Tables, never, { caseId: string; caseReceivedOn: string }>;

const eb = expressionBuilder<Tables>();
const NO_TERM = '~';

/** `~` sorts after every character of a term. */
function startingWith(term: string) {
  return eb
    .selectFrom('caseTerms')
    .select('caseId')
    .where('term', '>=', term)
    .where('term', '<', `${term}~`);
}

/** The cases that match, each once. Terms are made with the organisation's key, so none is another's. */
export function matches(scope: Scope, kind: CaseKind, search: Search): Matches {
  const byWords = (search.readings.length > 0 ? search.readings : [[NO_TERM]]).map(
    ([first = NO_TERM, ...others]) =>
      others.reduce(
        (found, term) => found.where('caseId', 'in', startingWith(term)),
        startingWith(first)
          .select('receivedOn as caseReceivedOn')
          .distinct()
          .where('kind', '=', kind),
      ),
  );
  const byReference = search.sequences.map(([first, last]) =>
    eb
      .selectFrom('cases')
      .select(['id as caseId', 'receivedOn as caseReceivedOn'])
      .where('organisationId', '=', scope.organisationId)
      .where('kind', '=', kind)
      .where((inner) => inner.between('sequence', first, last)),
  );
  return ([...byWords, ...byReference] as unknown as Matches[]).reduce((all, more) =>
    all.union(more),
  );
}

export async function insertTerms(
  tx: Tx,
  { id, kind, receivedOn }: CaseRow,
  terms: string[],
): Promise<void> {
  if (terms.length === 0) return;
  await tx
    .insertInto('caseTerms')
    .values(terms.map((term) => ({ term, caseId: id, kind, receivedOn })))
    .execute();
}

export async function deleteTerms(tx: Tx, { id }: CaseRow, terms: string[]): Promise<void> {
  if (terms.length === 0) return;
  await tx.deleteFrom('caseTerms').where('term', 'in', terms).where('caseId', '=', id).execute();
}
