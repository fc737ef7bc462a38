import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../tests/support/app.ts';

const REPLICAS = 2;
const FILES = 20;

/** Threads stand in for processes, since they can be made to start in the same instant. */
const REPLICA = `
  import { parentPort, workerData } from 'node:worker_threads';
  import { openDatabase } from '${new URL('open.ts', import.meta.url).href}';

  const { folder, arrived } = workerData;
  for (let file = 0; file < ${FILES}; file++) {
    Atomics.add(arrived, file, 1);
    Atomics.notify(arrived, file);
    Atomics.wait(arrived, file, 1);
    const db = await openDatabase({ name: file, migrations: [] }, { COMPLYARK_DATA_DIR: folder });
    const applied = await db.selectFrom('migrations').selectAll().execute();
    await db.close();
    if (applied.length === 0) throw new Error('Not migrated.');
  }
  parentPort.postMessage('opened');
`;

test('replicas that start together can all open and migrate a new file', async () => {
  const folder = scratchFolder();
  const workerData = { folder, arrived: new Int32Array(new SharedArrayBuffer(4 * FILES)) };
  const script = new URL(`data:text/javascript,${encodeURIComponent(REPLICA)}`);
  const replicas = Array.from({ length: REPLICAS }, () => new Worker(script, { workerData }));
  onTestFinished(async () => {
    await Promise.all(replicas.map((replica) => replica.terminate()));
    rmSync(folder, { recursive: true });
  });
  const answers = await Promise.all(replicas.map((replica) => once(replica, 'message')));
  expect(answers.flat()).toEqual(['opened', 'opened']);
});
