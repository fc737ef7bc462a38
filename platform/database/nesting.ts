import { AsyncLocalStorage } from 'node:async_hooks';
import type { Connection, Reader } from './database.ts';

/**
 * Fails a query that a transaction makes on `db` instead of `tx`. The tests switch it on. On SQL
 * Server it takes a second connection, and under load every transaction would wait for one.
 */
export function refusingNesting<Tables>(connection: Connection<Tables>): Connection<Tables> {
  const enclosing = new AsyncLocalStorage<{ isOpen: boolean }>();

  function check(): void {
    if (enclosing.getStore()?.isOpen) throw new Error('Inside a transaction, use tx and not db.');
  }

  return {
    ...connection,
    selectFrom: ((from: never) => {
      check();
      return connection.selectFrom(from);
    }) as Reader<Tables>['selectFrom'],
    async transaction(work) {
      check();
      return connection.transaction(async (tx) => {
        const state = { isOpen: true };
        try {
          return await enclosing.run(state, () => work(tx));
        } finally {
          state.isOpen = false;
        }
      });
    },
  };
}
