import { z } from 'zod';
import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import { listInput, parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf, trustedScope, type Scope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { TrailService } from '../../../protos/generated/audit.ts';
import type { Context } from '../tables.ts';
import { listEntries } from './queries.ts';
import { verifyChain } from './verify.ts';

const listing = listInput.extend({ subjectId: z.string().trim() });

function readableBy(caller: Caller): Scope {
  return caller.role === 'SYSTEM_ADMIN' ? trustedScope(PLATFORM) : scopeOf(caller);
}

export function trailHandlers({ db }: Context): Handlers<typeof TrailService> {
  return {
    listTrail: (request, caller) => listEntries(db, readableBy(caller), parse(listing, request)),
    verifyTrail: (_request, caller) => verifyChain(db, readableBy(caller)),
  };
}
