import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { CaseService } from '../../../protos/generated/requests.ts';
import { kindOf, KINDS } from '../cases/kinds.ts';
import { summarise } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import { loadStatuses } from '../statuses/statuses.ts';
import { countByStatus } from './counts.ts';
import { csvHeadings, csvRows } from './export.ts';
import { inState, readListing } from './filter.ts';
import { pageReader } from './pages.ts';
import * as queries from './queries.ts';

type Lists = 'listCases' | 'countCases' | 'exportCases';

export function listHandlers(desk: Desk): Pick<Handlers<typeof CaseService>, Lists> {
  const { db } = desk;
  const readPage = pageReader(db);

  return {
    async listCases(request, caller) {
      const { items, total } = await readPage(
        scopeOf(caller),
        await readListing(desk, caller, request),
      );
      return {
        total,
        items: await summarise(desk, caller, items),
        can: { log: caller.canEdit, assign: caller.role === 'ORG_ADMIN' },
      };
    },

    async countCases({ collection, assigneeId }, caller) {
      const scope = scopeOf(caller);
      const kind = kindOf(collection);
      const overdue = inState('OVERDUE', desk.today(caller.timeZone));
      return {
        statuses: countByStatus(
          (await loadStatuses(db)).all,
          await queries.talliesOf(db, scope, kind, assigneeId),
        ),
        overdue: await queries.countCases(db, scope, { kind, assigneeId, ...overdue }),
      };
    },

    async *exportCases(request, caller) {
      const scope = scopeOf(caller);
      const { filter, sort } = await readListing(desk, caller, request);
      // The ids come first, so that cases arriving meanwhile cannot shift rows in or out.
      const ids = await queries.allCaseIds(db, scope, filter, sort);
      const { kind } = filter;
      await db.transaction((tx) =>
        desk.outbox.add(tx, scope, 'requests.CasesExported', scope.organisationId, { kind }),
      );

      const name = `${KINDS[kind].noun}s-${desk.today(caller.timeZone)}.csv`;
      yield { name, contentType: 'text/csv; charset=utf-8', data: csvHeadings() };
      for await (const data of csvRows(desk, caller, ids))
        yield { name: '', contentType: '', data };
    },
  };
}
