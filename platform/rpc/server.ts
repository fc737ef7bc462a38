import { promisify } from 'node:util';
import {
  Server,
  ServerCredentials,
  type Metadata,
  type sendUnaryData,
  type ServerReadableStream,
  type ServerUnaryCall,
  type ServerWritableStream,
  type StatusObject,
  type UntypedHandleCall,
} from '@grpc/grpc-js';
import type { Contract, Method } from '../../protos/contract.ts';
import { internal, Problem, SetupError } from '../errors.ts';
import type { Logger } from '../log.ts';
import { checkAccess, type Caller, type CallerSigner } from './caller.ts';
import { drained } from './streams.ts';
import { CALLER_HEADER, CHANNEL_OPTIONS, definitionOf, toStatus } from './wire.ts';

const DRAIN_TIME = 10_000;

type Handler<M> =
  M extends Method<infer Kind, infer Input, infer Output>
    ? {
        unary: (request: Input, caller: Caller) => Promise<Output>;
        upload: (requests: AsyncIterable<Input>, caller: Caller) => Promise<Output>;
        download: (request: Input, caller: Caller) => AsyncIterable<Output>;
      }[Kind]
    : never;

/** A contract's implementation. Each handler runs after the RPC's access rule has passed. */
export type Handlers<C extends Contract> = {
  [Name in keyof C['methods']]: Handler<C['methods'][Name]>;
};

type AnyHandler = (input: unknown, caller: Caller) => unknown;

export class RpcServer {
  readonly #server = new Server(CHANNEL_OPTIONS);
  readonly #signer: CallerSigner;
  readonly #log: Logger;

  constructor(signer: CallerSigner, log: Logger) {
    this.#signer = signer;
    this.#log = log;
  }

  /** Resolves to the port. */
  listen(address: string): Promise<number> {
    const bind = promisify(this.#server.bindAsync.bind(this.#server));
    return bind(address, ServerCredentials.createInsecure());
  }

  serve<C extends Contract>(contract: C, handlers: Handlers<C>): void {
    const calls = Object.entries(contract.methods).map(([name, method]) => [
      name,
      this.#adapt(`${contract.name}.${name}`, method, handlers[name] as AnyHandler),
    ]);
    this.#server.addService(definitionOf(contract), Object.fromEntries(calls));
  }

  /** Lets the calls under way finish. */
  async stop(): Promise<void> {
    const deadline = setTimeout(() => this.#server.forceShutdown(), DRAIN_TIME);
    await new Promise((resolve) => this.#server.tryShutdown(resolve));
    clearTimeout(deadline);
  }

  #adapt(rpc: string, { kind, access }: Method, handler: AnyHandler): UntypedHandleCall {
    if (!access?.roles.length) throw new SetupError(`${rpc} has no access rule.`);

    /** Resolves to the status to fail with, or to null. */
    const run = async (
      call: { metadata: Metadata; cancelled: boolean },
      work: (caller: Caller) => Promise<void>,
    ): Promise<StatusObject | null> => {
      let requestId: string | undefined;
      try {
        const caller = this.#signer.verify(String(call.metadata.get(CALLER_HEADER)[0]));
        requestId = caller.requestId;
        checkAccess(access, caller);
        await work(caller);
        return null;
      } catch (error) {
        if (error instanceof Problem) return toStatus(error);
        if (!call.cancelled) this.#log.error({ err: error, rpc, requestId }, 'call failed');
        return toStatus(internal());
      }
    };

    if (kind === 'download') {
      return async (call: ServerWritableStream<unknown, unknown>) => {
        const failure = await run(call, async (caller) => {
          for await (const chunk of handler(call.request, caller) as AsyncIterable<unknown>) {
            if (!call.write(chunk)) await drained(call);
            if (call.cancelled) return;
          }
        });
        if (failure) call.emit('error', failure);
        else call.end();
      };
    }

    type Call = ServerUnaryCall<unknown, unknown> | ServerReadableStream<unknown, unknown>;
    return async (call: Call, reply: sendUnaryData<unknown>) => {
      const input = 'iterator' in call ? call.iterator({ destroyOnReturn: false }) : call.request;
      const failure = await run(call, async (caller) =>
        reply(null, (await handler(input, caller)) ?? {}),
      );
      if (failure) reply(failure);
    };
  }
}
