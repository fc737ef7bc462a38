import { promisify } from 'node:util';
import {
  Server,
  type Metadata,
  type sendUnaryData,
  type ServerReadableStream,
  type ServerUnaryCall,
  type ServerWritableStream,
  type StatusObject,
  type UntypedHandleCall,
} from '@grpc/grpc-js';
import type { AccessRule, Contract, Method } from '../../protos/contract.ts';
import { internal, Problem, SetupError } from '../errors.ts';
import type { Logger } from '../log.ts';
import { durations, secondsSince } from '../telemetry/metrics.ts';
import { SpanKind, traced } from '../telemetry/spans.ts';
import { checkAccess, type Caller, type CallerSigner } from './caller.ts';
import { LOOPBACK, type Network } from './network.ts';
import { drained } from './streams.ts';
import { CALLER_HEADER, CHANNEL_OPTIONS, definitionOf, toStatus, TRACE_HEADER } from './wire.ts';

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

type Incoming = { metadata: Metadata; cancelled: boolean };
type Work = (caller: Caller) => Promise<void>;

export class RpcServer {
  readonly #server: Server;
  readonly #signer: CallerSigner;
  readonly #log: Logger;
  readonly #network: Network;
  readonly #times = durations('rpc.server.call.duration', 'Time taken to answer gRPC calls.');

  constructor(signer: CallerSigner, log: Logger, network = LOOPBACK) {
    this.#server = new Server({ ...CHANNEL_OPTIONS, ...network.serverOptions });
    this.#signer = signer;
    this.#log = log;
    this.#network = network;
  }

  /** Resolves to the port. */
  listen(address: string): Promise<number> {
    const bind = promisify(this.#server.bindAsync.bind(this.#server));
    return bind(address, this.#network.serverCredentials).catch(() => {
      throw new SetupError(
        `${address} cannot be listened on. Set COMPLYARK_GRPC_PORT to a free port.`,
      );
    });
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

  /** Resolves to the status to fail with, or to null. */
  async #run(
    rpc: string,
    access: AccessRule,
    call: Incoming,
    work: Work,
  ): Promise<StatusObject | null> {
    const startedAt = performance.now();
    const attributes: Record<string, string> = { 'rpc.system.name': 'grpc', 'rpc.method': rpc };
    const parent = call.metadata.get(TRACE_HEADER)[0]?.toString();
    try {
      await traced({ name: rpc, kind: SpanKind.SERVER, parent, attributes }, () =>
        this.#admit(rpc, access, call, work),
      );
      return null;
    } catch (error) {
      const problem = error instanceof Problem ? error : internal();
      attributes['error.type'] = problem.code;
      return toStatus(problem);
    } finally {
      this.#times.record(secondsSince(startedAt), attributes);
    }
  }

  async #admit(rpc: string, access: AccessRule, call: Incoming, work: Work): Promise<void> {
    const caller = this.#signer.verify(String(call.metadata.get(CALLER_HEADER)[0]));
    checkAccess(access, caller);
    try {
      await work(caller);
    } catch (error) {
      const isFault = !(error instanceof Problem) && !call.cancelled;
      if (isFault) this.#log.error({ err: error, rpc, requestId: caller.requestId }, 'call failed');
      throw error;
    }
  }

  #adapt(rpc: string, { kind, access }: Method, handler: AnyHandler): UntypedHandleCall {
    if (!access?.roles.length) throw new SetupError(`${rpc} has no access rule.`);

    const run = (call: Incoming, work: Work): Promise<StatusObject | null> =>
      this.#run(rpc, access, call, work);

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
