import { Client, Metadata, type MethodDefinition, type ServiceError } from '@grpc/grpc-js';
import type { CallKind, Contract, Draft, Method } from '../../protos/contract.ts';
import { SECOND } from '../clock.ts';
import { tracePoint } from '../telemetry/spans.ts';
import { SERVICE, type Caller, type CallerSigner } from './caller.ts';
import { LOOPBACK } from './network.ts';
import { drained } from './streams.ts';
import { CALLER_HEADER, CHANNEL_OPTIONS, definitionOf, fromStatus, TRACE_HEADER } from './wire.ts';

/** For unary calls. A stream lasts as long as the person's connection needs. */
const DEADLINE = 15 * SECOND;

type Call<M> =
  M extends Method<infer Kind, infer Input, infer Output>
    ? {
        unary: (request: Draft<Input>, caller?: Caller) => Promise<Output>;
        upload: (requests: AsyncIterable<Draft<Input>>, caller?: Caller) => Promise<Output>;
        download: (request: Draft<Input>, caller?: Caller) => AsyncGenerator<Output>;
      }[Kind]
    : never;

/** Calls are made as a service unless a caller is given. A refusal is thrown as its Problem. */
export type RpcClient<C extends Contract> = {
  [Name in keyof C['methods']]: Call<C['methods'][Name]>;
};

export type Connect = <C extends Contract>(contract: C) => RpcClient<C>;

interface Link {
  channel: Client;
  method: MethodDefinition<unknown, unknown>;
  metadata: Metadata;
  translate: (error: ServiceError) => Error;
}

function unary({ channel, method, metadata, translate }: Link, request: unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    channel.makeUnaryRequest(
      method.path,
      method.requestSerialize,
      method.responseDeserialize,
      request ?? {},
      metadata,
      { deadline: Date.now() + DEADLINE },
      (error, response) => (error ? reject(translate(error)) : resolve(response)),
    );
  });
}

async function* download(link: Link, request: unknown): AsyncGenerator {
  const { path, requestSerialize, responseDeserialize } = link.method;
  const call = link.channel.makeServerStreamRequest(
    path,
    requestSerialize,
    responseDeserialize,
    request ?? {},
    link.metadata,
  );
  // Cancelling raises an error after the reader has left.
  call.on('error', () => {});
  try {
    yield* call;
  } catch (error) {
    throw link.translate(error as ServiceError);
  } finally {
    call.cancel();
  }
}

function upload(
  { channel, method, metadata, translate }: Link,
  requests: unknown,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let answered = false;
    const call = channel.makeClientStreamRequest(
      method.path,
      method.requestSerialize,
      method.responseDeserialize,
      metadata,
      (error, response) => {
        answered = true;
        if (error) reject(translate(error));
        else resolve(response);
      },
    );
    const send = async (): Promise<void> => {
      for await (const request of requests as AsyncIterable<unknown>) {
        if (!answered && !call.write(request)) await drained(call);
        if (answered) return;
      }
      call.end();
    };
    send().catch((error: unknown) => {
      reject(error);
      call.cancel();
    });
  });
}

const CALLS: Record<CallKind, (link: Link, input: unknown) => unknown> = {
  unary,
  download,
  upload,
};

export interface RpcClients {
  connect: Connect;
  close(): void;
}

/** `targetOf` is asked at a service's first call, and its channel is then kept. */
export function rpcClients(
  targetOf: (service: string) => string,
  signer: CallerSigner,
  network = LOOPBACK,
): RpcClients {
  const channels = new Map<string, Client>();

  function channelTo(service: string): Client {
    let channel = channels.get(service);
    if (!channel) {
      channel = new Client(targetOf(service), network.clientCredentials, {
        ...CHANNEL_OPTIONS,
        ...network.clientOptions,
      });
      channels.set(service, channel);
    }
    return channel;
  }

  function connect<C extends Contract>(contract: C): RpcClient<C> {
    const definition = definitionOf(contract);
    const translate = (error: ServiceError): Error => fromStatus(error, contract);

    const calls = Object.entries(contract.methods).map(([name, { kind }]) => {
      const method = definition[name] as Link['method'];
      const call = (input: unknown, caller = SERVICE): unknown => {
        const metadata = new Metadata();
        metadata.set(CALLER_HEADER, signer.sign(caller));
        const trace = tracePoint();
        if (trace) metadata.set(TRACE_HEADER, trace);
        return CALLS[kind](
          { channel: channelTo(contract.owner), method, metadata, translate },
          input,
        );
      };
      return [name, call];
    });
    return Object.fromEntries(calls) as RpcClient<C>;
  }

  return { connect, close: () => channels.forEach((channel) => channel.close()) };
}
