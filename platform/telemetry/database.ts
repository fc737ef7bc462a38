/** A span for each statement and transaction, with the statement's text and none of its values. */
import {
  createQueryId,
  DefaultQueryCompiler,
  type KyselyPlugin,
  type QueryId,
  type RootOperationNode,
} from 'kysely';
import type { Settings } from '../config.ts';
import type { Connection } from '../database/database.ts';
import { isTraced, keepingTrace, SpanKind, startSpan, traced } from './spans.ts';

export function statementSpans(settings: Settings): KyselyPlugin {
  const system = settings.COMPLYARK_SQL_HOST ? 'microsoft.sql_server' : 'sqlite';
  const underWay = new WeakMap<QueryId, { node: RootOperationNode; startTime: number }>();
  return {
    transformQuery({ node, queryId }) {
      if (isTraced()) underWay.set(queryId, { node, startTime: performance.now() });
      return node;
    },
    async transformResult({ result, queryId }) {
      const { node, startTime } = underWay.get(queryId) ?? {};
      if (!node) return result;
      const { sql } = new DefaultQueryCompiler().compileQuery(node, createQueryId());
      const table = /(?:from|into|^update) (?:"\w+"\.)?"(\w+)"/.exec(sql)?.[1] ?? '';
      const name = `${sql.split(' ', 1).join('').toUpperCase()} ${table}`.trim();
      const attributes = { 'db.system.name': system, 'db.query.text': sql.slice(0, 1000) };
      startSpan({ name, kind: SpanKind.CLIENT, startTime, attributes }).end();
      return result;
    },
  };
}

export function withTransactionSpans<Tables>(connection: Connection<Tables>): Connection<Tables> {
  return {
    ...connection,
    // Group commit runs the work later, from another caller's turn.
    transaction: (work) =>
      traced({ name: 'transaction' }, () => connection.transaction(keepingTrace(work))),
  };
}
