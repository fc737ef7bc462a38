import type { Writable } from 'node:stream';

/** Resolves when a full stream has room again, or never will: it closed, or its call ended. */
export function drained(stream: Writable): Promise<void> {
  if (stream.destroyed) return Promise.resolve();
  return new Promise((resolve) => {
    const signals = ['drain', 'close', 'status'];
    const done = (): void => {
      for (const signal of signals) stream.off(signal, done);
      resolve();
    };
    for (const signal of signals) stream.on(signal, done);
  });
}
