import { expressionBuilder, type SelectQueryBuilder } from 'kysely';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import type { Tables, Tx } from '../tables.ts';
import type { SequenceRange } from './references.ts';

export interface Search {
  readings: string[][];
  sequences: SequenceRange[];
}

type Ids = SelectQueryBuilder<Tables, never, { caseId: string }>;

const eb = expressionBuilder<Tables>();

/** `~` sorts after every character of a term. */
function startingWith(term: string) {
  return eb
    .selectFrom('caseTerms')
    .select('caseId')
    .where('term', '>=', term)
    .where('term', '<', `${term}~`);
}

/** The ids of the cases that match, or undefined when nothing could. */
export function matchingIds(scope: Scope, kind: CaseKind, search: Search): Ids | undefined {
  const byWords = search.readings.map(([first = '', ...others]) =>
    others.reduce(
      (ids, term) => ids.where('caseId', 'in', startingWith(term)),
      startingWith(first),
    ),
  );
  const byReference = search.sequences.map(([first, last]) =>
    eb
      .selectFrom('cases')
      .select('id as caseId')
      .where('organisationId', '=', scope.organisationId)
      .where('kind', '=', kind)
      .where((inner) => inner.between('sequence', first, last)),
  );
  const [first, ...others] = [...byWords, ...byReference] as unknown as Ids[];
  return first && others.reduce((all, more) => all.unionAll(more), first);
}

export async function insertTerms(tx: Tx, caseId: string, terms: string[]): Promise<void> {
  if (terms.length === 0) return;
  await tx
    .insertInto('caseTerms')
    .values(terms.map((term) => ({ term, caseId })))
    .execute();
}

export async function deleteTerms(tx: Tx, caseId: string, terms: string[]): Promise<void> {
  if (terms.length === 0) return;
  await tx
    .deleteFrom('caseTerms')
    .where('term', 'in', terms)
    .where('caseId', '=', caseId)
    .execute();
}
