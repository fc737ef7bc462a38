/**
 * The least that this stack can do: Express, one gRPC call, and one SQLite transaction of three
 * rows or one page of 25, with the same durability. No sign-in, checks, encryption or events.
 */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { promisify } from 'node:util';
import * as grpc from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import express from 'express';
import { person } from './people.ts';

const [folder, rows] = process.argv.slice(2);
const db = new DatabaseSync(path.join(folder!, 'baseline.db'));
db.exec(`
  pragma journal_mode = wal;
  pragma synchronous = full;
  create table cases (id integer primary key, reference, firstName, lastName, email, comment, createdAt);
  create table history (id integer primary key, caseId, note);
  create table outbox (id integer primary key, event);
`);
const insertCase = db.prepare('insert into cases values (null, ?, ?, ?, ?, ?, ?)');
const insertHistory = db.prepare('insert into history values (null, ?, ?)');
const insertEvent = db.prepare('insert into outbox values (null, ?)');
const page = db.prepare(
  'select id, reference, firstName, lastName, email, createdAt from cases order by id desc limit 25',
);

function save({ firstName, lastName, email, comment }: ReturnType<typeof person>) {
  const reference = randomUUID();
  const { lastInsertRowid: id } = insertCase.run(
    reference,
    firstName,
    lastName,
    email,
    comment,
    new Date().toISOString(),
  );
  insertHistory.run(id, 'Received');
  insertEvent.run(JSON.stringify({ id, type: 'received' }));
  return { reference };
}

function inTransaction<T>(work: () => T) {
  db.exec('begin');
  const result = work();
  db.exec('commit');
  return result;
}

inTransaction(() => Array.from({ length: Number(rows) }, () => save(person())));

const { Baseline } = grpc.loadPackageDefinition(
  loadSync(path.join(import.meta.dirname, 'baseline.proto')),
) as any;
const server = new grpc.Server();
server.addService(Baseline.service, {
  submit: (call, reply) =>
    reply(
      null,
      inTransaction(() => save(call.request)),
    ),
  list: (_call, reply) => reply(null, { items: page.all() }),
});
const grpcPort = await promisify(server.bindAsync.bind(server))(
  '127.0.0.1:0',
  grpc.ServerCredentials.createInsecure(),
);
const client = new Baseline(`127.0.0.1:${grpcPort}`, grpc.credentials.createInsecure());

const listener = express()
  .post('/submit', express.json(), (request, response) => {
    client.submit(request.body, (error, answer) => response.status(error ? 500 : 200).json(answer));
  })
  .get('/list', (_request, response) => {
    client.list({}, (error, answer) => response.status(error ? 500 : 200).json(answer));
  })
  .listen(0, '127.0.0.1');
await once(listener, 'listening');
process.send!(listener.address()!);
process.on('disconnect', () => process.exit());
