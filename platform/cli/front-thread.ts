/** Runs the front half on a thread of its own, so that one process can use two cores. */
import {
  isMainThread,
  MessageChannel,
  Worker,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import { ShiftableClock } from '../clock.ts';
import { SetupError } from '../errors.ts';
import { startTelemetry } from '../telemetry/start.ts';
import type { BackHalf, Front, FrontOptions } from './front.ts';

interface Call {
  method: keyof Front;
  argument?: BackHalf;
}

interface Answer {
  result?: unknown;
  /** The message of a SetupError. Any other error ends the process, as it would on one thread. */
  refusal?: string;
}

/** V8 would let the space for short-lived objects grow to several times this, to no gain. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 24 };

export function frontOnThread(options: FrontOptions): Front {
  // A channel of our own, because `node --watch` sends its news over the worker's.
  const { port1: channel, port2: theirs } = new MessageChannel();
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { front: options, channel: theirs },
    transferList: [theirs],
    resourceLimits: RESOURCE_LIMITS,
  });

  function call<Result>(method: keyof Front, argument?: BackHalf): Promise<Result> {
    return new Promise((resolve, reject) => {
      channel.once('message', ({ result, refusal }: Answer) =>
        refusal ? reject(new SetupError(refusal)) : resolve(result as Result),
      );
      channel.postMessage({ method, argument } satisfies Call);
    });
  }

  return {
    listen: () => call('listen'),
    join: (back) => call('join', back),
    open: () => call('open'),
    settle: () => call('settle'),
    closeDoor: () => call('closeDoor'),
    async close() {
      await call('close');
      await worker.terminate();
    },
  };
}

async function answerCalls(options: FrontOptions, channel: MessagePort): Promise<void> {
  const telemetry = await startTelemetry('complyark', options.settings);
  const { createFront } = await import('./front.ts');
  const front = createFront(options, new ShiftableClock());

  async function answer({ method, argument }: Call): Promise<Answer> {
    try {
      const result = await front[method](argument as BackHalf);
      if (method === 'close') await telemetry?.[Symbol.asyncDispose]();
      return { result };
    } catch (error) {
      if (error instanceof SetupError) return { refusal: error.message };
      throw error;
    }
  }

  channel.on('message', async (call: Call) => channel.postMessage(await answer(call)));
}

if (!isMainThread && workerData?.front) await answerCalls(workerData.front, workerData.channel);
