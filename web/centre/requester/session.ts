/** A requester has no account: an emailed code opens a session with one organisation. */
import { useQueryClient, type UseQueryOptions } from '@tanstack/react-query';
import { RequesterAuthService } from '../../../protos/generated/identity.ts';
import { api, hasCode } from '../../shared/api.ts';
import { forgetStored, useStored } from '../../shared/stored.ts';
import { isSameEmail } from '../kit/checks.ts';
import { useSite } from '../site/context.ts';
import { withProof } from './bot-check.ts';

const auth = api(RequesterAuthService);

function sessionKey(organisationKey: string): string[] {
  return ['session', organisationKey];
}

export function confirmedEmailQuery(organisationKey: string): UseQueryOptions<string> {
  return {
    queryKey: sessionKey(organisationKey),
    queryFn: () =>
      auth.getRequester({ organisationKey }).then(
        ({ email }) => email,
        (error: unknown) => (hasCode(error, 'UNAUTHENTICATED') ? '' : Promise.reject(error)),
      ),
  };
}

interface Codes {
  /** Where the code that is waiting to be entered went, or ''. */
  sentTo: string;
  /** In milliseconds since the epoch. */
  resendAt: number;
  /** Does nothing if the last code to this address is too fresh to replace. */
  send(email: string): Promise<void>;
  confirm(code: string): Promise<void>;
}

export function useCodes(): Codes {
  const { organisationKey } = useSite();
  const queries = useQueryClient();
  const last = useStored(`${organisationKey}/code`, { email: '', resendAt: 0 });
  const { email: sentTo, resendAt } = last.value;

  return {
    sentTo,
    resendAt,
    async send(email) {
      if (isSameEmail(email, sentTo) && Date.now() < resendAt) return;
      const sent = await auth.sendCode({ organisationKey, email }, await withProof());
      last.change({ email: email.trim(), resendAt: Date.now() + sent.resendAfterSeconds * 1000 });
    },
    async confirm(code) {
      const { email } = await auth.confirmCode({ organisationKey, email: sentTo, code });
      // Coming back from the mail app starts a check whose answer is now out of date.
      await queries.cancelQueries({ queryKey: sessionKey(organisationKey) });
      queries.setQueryData(sessionKey(organisationKey), email);
      last.clear();
    },
  };
}

interface Session {
  /**
   * Makes a call once the session is known to be with this organisation still: another tab may
   * have opened one with another, where the same reference means a different case.
   */
  run<T>(call: () => Promise<T>): Promise<T>;
  signOut(): Promise<void>;
}

export function useSession(): Session {
  const { organisationKey } = useSite();
  const queries = useQueryClient();

  function end(): void {
    queries.setQueryData(sessionKey(organisationKey), '');
  }

  return {
    async run(call) {
      try {
        const { email } = await auth.getRequester({ organisationKey });
        queries.setQueryData(sessionKey(organisationKey), email);
        return await call();
      } catch (error) {
        if (hasCode(error, 'UNAUTHENTICATED')) end();
        throw error;
      }
    },
    async signOut() {
      await auth.signOutRequester().catch((error: unknown) => {
        if (!hasCode(error, 'UNAUTHENTICATED')) throw error;
      });
      end();
      forgetStored();
      queries.removeQueries({ queryKey: ['cases'] });
    },
  };
}
