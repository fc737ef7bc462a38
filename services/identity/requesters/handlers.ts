import { z } from 'zod';
import { HOUR, instant } from '../../../platform/clock.ts';
import { unauthenticated } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { email, parse } from '../../../platform/input.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { RequesterAuthService } from '../../../protos/generated/identity.ts';
import { isSixDigits, typedCode } from '../codes.ts';
import { REQUESTER_CODES } from '../mail/allowance.ts';
import { organisationsOf } from '../organisations.ts';
import { tokensOf } from '../sessions/tokens.ts';
import type { Context } from '../tables.ts';
import { emailedCodesOf, type Addressee } from './emailed-codes.ts';
import * as queries from './queries.ts';

const SESSION_LIFETIME = 2 * HOUR;

const sending = z.object({ organisationKey: z.string(), email });
const confirmation = sending.extend({
  code: typedCode.refine(isSixDigits, 'Enter the 6 digits from the email.'),
});

export function requesterHandlers(context: Context): Handlers<typeof RequesterAuthService> {
  const { db, keyring, clock } = context;
  const organisations = organisationsOf(context);
  const codes = emailedCodesOf(context);
  const tokens = tokensOf(context);

  async function addresseeOf(input: z.output<typeof sending>): Promise<Addressee> {
    const organisation = await organisations.byRequestPage(input.organisationKey);
    return { organisation, vault: await keyring.vaultOf(organisation.id), email: input.email };
  }

  return {
    async sendCode(request) {
      await codes.send(await addresseeOf(parse(sending, request)));
      return { resendAfterSeconds: REQUESTER_CODES.gapSeconds };
    },

    async confirmCode(request) {
      const input = parse(confirmation, request);
      const addressee = await addresseeOf(input);
      const id = newId();
      const organisationId = addressee.organisation.id;
      const expiresAt = instant(clock, SESSION_LIFETIME);
      await codes.redeem(addressee, input.code, (tx) =>
        queries.insertRequesterSession(tx, {
          id,
          organisationId,
          sealedEmail: addressee.vault.seal(input.email, id),
          startedAt: instant(clock),
          expiresAt,
        }),
      );
      const token = await tokens.sign(
        { sessionId: id, organisationId, role: 'REQUESTER' },
        expiresAt,
      );
      return { token, expiresAt, email: input.email };
    },

    async getRequester({ organisationKey }, caller) {
      const { id } = await organisations.byRequestPage(organisationKey);
      if (id !== caller.organisationId) {
        throw unauthenticated('Confirm your email address with this organisation to continue.');
      }
      return { email: caller.email };
    },

    signOutRequester: (_request, caller) =>
      db.transaction((tx) => queries.deleteRequesterSession(tx, scopeOf(caller), caller.sessionId)),
  };
}
