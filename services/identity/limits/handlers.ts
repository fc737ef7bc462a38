import { instant, SECOND } from '../../../platform/clock.ts';
import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { AllowanceService } from '../../../protos/generated/identity.ts';
import type { Context } from '../tables.ts';
import { countCall } from './queries.ts';

export function allowanceHandlers({
  db,
  keyring,
  clock,
}: Context): Handlers<typeof AllowanceService> {
  return {
    async spend({ key, calls, seconds }) {
      const keyHash = (await keyring.vaultOf(PLATFORM)).hash(`allowance ${key}`);
      const now = instant(clock);
      const { used, expiresAt } = await db.transaction((tx) =>
        countCall(tx, keyHash, now, instant(clock, seconds * SECOND)),
      );
      return {
        waitSeconds:
          used > calls ? Math.ceil((Date.parse(expiresAt) - Date.parse(now)) / SECOND) : 0,
      };
    },
  };
}
