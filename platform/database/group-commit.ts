import type { DatabaseSync } from 'node:sqlite';
import { setImmediate } from 'node:timers/promises';

interface Pending {
  work: () => Promise<unknown>;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

const MAX_GROUP = 200;

/**
 * Runs the transactions that arrive together one after another, each in its own savepoint, and
 * syncs the disk once for them all. None is answered before that sync.
 */
export class GroupCommit {
  readonly #file: DatabaseSync;
  readonly #queue: Pending[] = [];
  readonly #listeners: (() => void)[] = [];
  #draining: Promise<void> | undefined;

  constructor(file: DatabaseSync) {
    this.#file = file;
  }

  run<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ work, resolve: resolve as Pending['resolve'], reject });
      this.#draining ??= this.#drain();
    });
  }

  onCommit(listener: () => void): void {
    this.#listeners.push(listener);
  }

  async idle(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      await setImmediate();
      await this.#commit(this.#queue.splice(0, MAX_GROUP));
    }
    this.#draining = undefined;
  }

  async #commit(group: Pending[]): Promise<void> {
    const answers: (() => void)[] = [];
    try {
      this.#file.exec('begin immediate');
      for (const pending of group) answers.push(await this.#attempt(pending));
      this.#file.exec('commit');
    } catch (error) {
      if (this.#file.isOpen && this.#file.isTransaction) this.#file.exec('rollback');
      for (const pending of group) pending.reject(error);
      return;
    }
    for (const notify of [...answers, ...this.#listeners]) notify();
  }

  async #attempt({ work, resolve, reject }: Pending): Promise<() => void> {
    this.#file.exec('savepoint work');
    try {
      const result = await work();
      this.#file.exec('release work');
      return () => resolve(result);
    } catch (error) {
      // After some errors, a full disk among them, SQLite has already undone the whole group.
      if (!this.#file.isTransaction) throw error;
      this.#file.exec('rollback to work; release work');
      return () => reject(error);
    }
  }
}
