import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';

export type Execute = (query: CompiledQuery) => Promise<QueryResult<unknown>>;

const nothing = async (): Promise<void> => {};
const refuse = (): Promise<void> => Promise.reject(new Error('Use Database.transaction.'));

/** Leaves Kysely only the statements. Connections and transactions are each database's own. */
export function plainDriver(execute: Execute): Driver {
  const connection: DatabaseConnection = {
    executeQuery: execute as DatabaseConnection['executeQuery'],
    streamQuery() {
      throw new Error('Read long results a page at a time.');
    },
  };
  return {
    init: nothing,
    acquireConnection: async () => connection,
    releaseConnection: nothing,
    beginTransaction: refuse,
    commitTransaction: refuse,
    rollbackTransaction: refuse,
    destroy: nothing,
  };
}
