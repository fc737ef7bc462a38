/** What happens around every read and every change, so that pages need not arrange it. */
import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { hasCode } from '../../shared/api.ts';
import { messageOf } from '../kit/message.ts';
import { toast } from '../kit/toasts.tsx';
import { profileQuery } from './session.ts';

const SESSION_REFUSALS = ['UNAUTHENTICATED', 'PASSWORD_CHANGE_REQUIRED', 'FORBIDDEN'];

/** The profile alone says how the session stands, so a refusal elsewhere only has it read again. */
function checkSession(error: Error): void {
  if (!SESSION_REFUSALS.some((code) => hasCode(error, code))) return;
  void queryClient.invalidateQueries(profileQuery, { cancelRefetch: false });
}

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    // By default a call made offline waits in silence. Ours fail, and say why.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures === 0 && hasCode(error, 'OFFLINE'),
    },
    mutations: { networkMode: 'always', gcTime: 0 },
  },
  queryCache: new QueryCache({
    onError(error, { queryKey }) {
      if (queryKey[0] !== profileQuery.queryKey[0]) checkSession(error);
    },
  }),
  mutationCache: new MutationCache({
    // A change counts as done once everything on screen has been read again.
    onSuccess: () => queryClient.invalidateQueries(),
    async onError(error, _variables, _result, { meta }) {
      checkSession(error);
      if (hasCode(error, 'STALE_VERSION')) await queryClient.invalidateQueries();
      if (!meta?.showsErrors) toast(messageOf(error), 'error');
    },
  }),
});
