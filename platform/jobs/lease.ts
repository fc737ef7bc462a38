import { instant, SECOND, type Clock } from '../clock.ts';
import { DuplicateKeyError, type Database } from '../database/database.ts';
import { changedRow } from '../database/queries.ts';
import type { PlatformTables } from '../database/tables.ts';
import { isProblem } from '../errors.ts';

export const LEASE_TERM = 30 * SECOND;

/** Makes one replica the runner of a service's scheduled work. */
export class Lease {
  readonly #db: Database<PlatformTables>;
  readonly #clock: Clock;
  readonly #name: string;
  readonly #holder: string;
  #renewAt = '';
  #claiming: Promise<boolean> | undefined;

  constructor(db: Database<PlatformTables>, clock: Clock, name: string, holder: string) {
    this.#db = db;
    this.#clock = clock;
    this.#name = name;
    this.#holder = holder;
  }

  /** Takes or renews the lease. True means that it is ours for at least two thirds of a term. */
  async hold(): Promise<boolean> {
    const now = instant(this.#clock);
    if (now < this.#renewAt) return true;
    const renewAt = instant(this.#clock, LEASE_TERM / 3);
    // Jobs that ask together share one claim, or all but the first would lose to their own process.
    this.#claiming ??= this.#claim(now)
      .then((held) => {
        if (held) this.#renewAt = renewAt;
        return held;
      })
      .finally(() => (this.#claiming = undefined));
    return this.#claiming;
  }

  async release(): Promise<void> {
    if (!this.#renewAt) return;
    this.#renewAt = '';
    const releasing = this.#db.transaction((tx) =>
      tx
        .deleteFrom('leases')
        .where('name', '=', this.#name)
        .where('holder', '=', this.#holder)
        .execute(),
    );
    // With the database away the lease lapses by itself, and the process can still stop cleanly.
    await releasing.catch((error: unknown) => {
      if (!isProblem(error, 'UNAVAILABLE')) throw error;
    });
  }

  async #claim(now: string): Promise<boolean> {
    const name = this.#name;
    const terms = { holder: this.#holder, expiresAt: instant(this.#clock, LEASE_TERM) };
    const current = await this.#db
      .selectFrom('leases')
      .selectAll()
      .where('name', '=', name)
      .executeTakeFirst();
    if (current && current.holder !== terms.holder && current.expiresAt > now) return false;
    try {
      return await this.#db.transaction(async (tx) => {
        if (!current) {
          await tx
            .insertInto('leases')
            .values({ name, ...terms })
            .execute();
          return true;
        }
        return changedRow(
          tx
            .updateTable('leases')
            .set(terms)
            .where('name', '=', name)
            .where((eb) => eb('holder', '=', terms.holder).or('expiresAt', '<=', now)),
        );
      });
    } catch (error) {
      if (error instanceof DuplicateKeyError) return false;
      throw error;
    }
  }
}
