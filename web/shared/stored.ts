/** State that outlives a reload and Back, but not the tab. */
import { useSyncExternalStore } from 'react';

const values = new Map<string, unknown>();
const listeners = new Set<() => void>();

/** Storage may be switched off or full. The values in memory then last until a reload. */
function withStorage<T>(action: (storage: Storage) => T): T | undefined {
  try {
    return action(sessionStorage);
  } catch {
    return undefined;
  }
}

function read(key: string): unknown {
  if (!values.has(key)) {
    const saved: unknown = withStorage((storage) => JSON.parse(storage.getItem(key) ?? 'null'));
    values.set(key, saved ?? undefined);
  }
  return values.get(key);
}

function write(key: string, value: unknown): void {
  values.set(key, value);
  withStorage((storage) =>
    value === undefined ? storage.removeItem(key) : storage.setItem(key, JSON.stringify(value)),
  );
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export interface Stored<T> {
  value: T;
  change(changes: Partial<T> | ((latest: T) => Partial<T>)): void;
  clear(): void;
}

export function useStored<T extends object>(key: string, blank: T): Stored<T> {
  const saved = useSyncExternalStore(subscribe, () => read(key)) as T | undefined;
  return {
    value: { ...blank, ...saved },
    change(changes) {
      const latest = { ...blank, ...(read(key) as T | undefined) };
      write(key, { ...latest, ...(typeof changes === 'function' ? changes(latest) : changes) });
    },
    clear: () => write(key, undefined),
  };
}

/** For signing out: the next person at this device finds nothing. */
export function forgetStored(): void {
  values.clear();
  withStorage((storage) => storage.clear());
  for (const listener of listeners) listener();
}
