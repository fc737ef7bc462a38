export type Queue = <Result>(key: string, work: () => Promise<Result>) => Promise<Result>;

/** Runs the work for one key a piece at a time, in this process. */
export function queueByKey(): Queue {
  const latest = new Map<string, Promise<unknown>>();
  return async (key, work) => {
    const running = (latest.get(key) ?? Promise.resolve()).then(work, work);
    latest.set(key, running);
    try {
      return await running;
    } finally {
      if (latest.get(key) === running) latest.delete(key);
    }
  };
}
