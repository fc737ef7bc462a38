/** Resolves on Ctrl+C or SIGTERM, or when the launcher that stands in for this process is gone. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    // A terminal signals the whole group, and npm and the launcher pass it on, so repeats are normal.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());

    // Nothing can pass on SIGKILL, and the shell that npm starts does not pass on SIGTERM.
    if (process.env.LAUNCHED_FOR_COMPLYARK || process.env.npm_lifecycle_event === 'start') {
      const parent = process.ppid;
      setInterval(() => process.ppid !== parent && resolve(), 200).unref();
    }
  });
}
