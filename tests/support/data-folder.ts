import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { setImmediate } from 'node:timers/promises';
import { newId } from '../../platform/ids.ts';
import type { App } from './app.ts';

/** Runs SQL on a service's SQLite file, behind the running product's back. */
export async function runSql(
  app: App,
  service: string,
  sql: string,
  ...values: (string | number)[]
) {
  // The product shares this thread, so waiting for its lock in the middle of a turn would never end.
  await setImmediate();
  using db = new DatabaseSync(path.join(app.dataDir, `${service}.db`));
  return db.prepare(sql).all(...values) as any[];
}

export function anEvent(overrides = {}) {
  const occurredAt = new Date().toISOString();
  const origin = { organisationId: '', subjectId: newId(), actorId: '' };
  return {
    id: newId(),
    type: 'requests.CaseViewed',
    ...origin,
    occurredAt,
    data: {},
    ...overrides,
  };
}

/** Delivers events as if the requests service had written them. */
export async function publish(app: App, events: object[]) {
  const rows = JSON.stringify(events.map((event) => [newId(), JSON.stringify(event)]));
  const insert = 'insert into outbox select value ->> 0, value ->> 1 from json_each(?)';
  await runSql(app, 'requests', insert, rows);
  await app.settle();
}
