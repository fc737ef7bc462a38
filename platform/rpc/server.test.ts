import { randomBytes } from 'node:crypto';
import { Client, credentials, status } from '@grpc/grpc-js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TrailService } from '../../protos/generated/audit.ts';
import { FileService } from '../../protos/generated/documents.ts';
import { MINUTE } from '../clock.ts';
import { invalid, rateLimited, SetupError } from '../errors.ts';
import { createLogger } from '../log.ts';
import { ANONYMOUS, callerSigner, SERVICE, type Caller } from './caller.ts';
import { rpcClients } from './client.ts';
import { RpcServer } from './server.ts';
import { CHANNEL_OPTIONS, definitionOf } from './wire.ts';

const signer = callerSigner(randomBytes(32));
const log = createLogger('silent');
const ADMIN: Caller = { ...ANONYMOUS, role: 'ORG_ADMIN', name: 'अर्जुन', organisationId: 'kaveri' };

/** A real server on loopback with one handler behind every RPC, and a client that signs with `sign`. */
async function serving(handler, sign = signer.sign) {
  const server = new RpcServer(signer, log);
  server.serve(TrailService, { listTrail: handler, verifyTrail: handler });
  server.serve(FileService, {
    uploadFile: handler,
    uploadPublicFile: handler,
    claimFiles: handler,
    readFile: handler,
  });
  const address = `127.0.0.1:${await server.listen('127.0.0.1:0')}`;
  const { connect, close } = rpcClients(() => address, { ...signer, sign });
  onTestFinished(async () => {
    close();
    await server.stop();
  });
  return { server, address, trail: connect(TrailService), files: connect(FileService) };
}

function signedLongAgo(caller: Caller) {
  using _past = vi.spyOn(Date, 'now').mockReturnValue(new Date().getTime() - MINUTE - 1);
  return signer.sign(caller);
}

function withAnothersSignature(caller: Caller) {
  return `${signer.sign(caller).split('.')[0]}.${signer.sign(ANONYMOUS).split('.')[1]}`;
}

test('a signed caller reaches the handler as it was sent', async () => {
  const handler = vi.fn().mockResolvedValue({ total: 7 });
  const { trail } = await serving(handler);
  expect(await trail.listTrail({ search: 'a' }, ADMIN)).toEqual({ items: [], total: 7 });
  expect(handler).toHaveBeenCalledWith(expect.objectContaining({ search: 'a' }), ADMIN);
});

test('a call with no caller is refused', async () => {
  const handler = vi.fn();
  const client = new Client(
    (await serving(handler)).address,
    credentials.createInsecure(),
    CHANNEL_OPTIONS,
  );
  onTestFinished(() => client.close());
  const { path, requestSerialize, responseDeserialize } = definitionOf(TrailService).listTrail!;
  const error = await new Promise((resolve) => {
    client.makeUnaryRequest(path, requestSerialize, responseDeserialize, {}, resolve);
  });
  expect(error).toMatchObject({ code: status.UNAUTHENTICATED });
  expect(handler).not.toHaveBeenCalled();
});

test.each([
  ['has no signature', (caller) => signer.sign(caller).split('.')[0]!],
  ['was signed with another key', callerSigner(randomBytes(32)).sign],
  ["bears another's signature", withAnothersSignature],
  ['has expired', signedLongAgo],
])('a caller that %s is refused in every kind of call', async (_how, sign) => {
  const handler = vi.fn();
  const { trail, files } = await serving(handler, sign);
  const refused = { code: 'UNAUTHENTICATED' };
  await expect(trail.listTrail({}, ADMIN)).rejects.toMatchObject(refused);
  await expect(files.uploadPublicFile(ReadableStream.from([{}]))).rejects.toMatchObject(refused);
  await expect(files.readFile({}).next()).rejects.toMatchObject(refused);
  expect(handler).not.toHaveBeenCalled();
});

test.each([
  [ANONYMOUS, 'UNAUTHENTICATED'],
  [SERVICE, 'FORBIDDEN'],
  [{ ...ADMIN, role: 'ORG_USER' as const }, 'FORBIDDEN'],
  [{ ...ADMIN, mustChangePassword: true }, 'PASSWORD_CHANGE_REQUIRED'],
])('the access rule answers $role with $1', async (caller, code) => {
  const { trail } = await serving(vi.fn());
  await expect(trail.listTrail({}, caller)).rejects.toMatchObject({ code });
});

test.each([undefined, { roles: [] }])('an RPC whose access rule is %j fails start-up', (access) => {
  const methods = { listTrail: { ...TrailService.methods.listTrail, access } };
  const serve = () =>
    new RpcServer(signer, log).serve({ ...TrailService, methods }, { listTrail: vi.fn() });
  expect(serve).toThrow(SetupError);
  expect(serve).toThrow('TrailService.listTrail has no access rule');
});

test('a refusal arrives whole, and any other error says nothing of itself', async () => {
  const handler = vi.fn();
  const { trail } = await serving(handler);
  for (const problem of [invalid('name', 'नाम लिखें।'), rateLimited('Too many.', 30)]) {
    handler.mockRejectedValueOnce(problem);
    await expect(trail.listTrail({}, ADMIN)).rejects.toEqual(problem);
  }
  handler.mockRejectedValueOnce(new Error('No row for rina@example.com'));
  await expect(trail.listTrail({}, ADMIN)).rejects.toMatchObject({
    code: 'INTERNAL_SERVER_ERROR',
    message: expect.not.stringContaining('rina'),
  });
});

test('a download ends at the server when its reader leaves', async () => {
  const ended = Promise.withResolvers<string>();
  const { files } = await serving(async function* () {
    try {
      for (;;) yield { data: Buffer.alloc(65_536) };
    } finally {
      ended.resolve('ended');
    }
  });
  const chunks = files.readFile({});
  await chunks.next();
  await chunks.return(undefined);
  expect(await ended.promise).toBe('ended');
});

test('stopping lets a call finish, and later calls are told of an outage', async () => {
  const [begun, answer] = [Promise.withResolvers<void>(), Promise.withResolvers()];
  const { server, trail } = await serving(() => {
    begun.resolve();
    return answer.promise;
  });
  const call = trail.listTrail({}, ADMIN);
  await begun.promise;
  const stopped = server.stop();
  answer.resolve({ total: 1 });
  expect((await call).total).toBe(1);
  await stopped;
  await expect(trail.listTrail({}, ADMIN)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
});
