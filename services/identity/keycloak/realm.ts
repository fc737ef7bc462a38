/** Keycloak, put together. This folder is loaded only where it is switched on. */
import { isProblem } from '../../../platform/errors.ts';
import type { KeycloakAddresses } from '../../../platform/keycloak.ts';
import type { Wiring } from '../../../platform/service.ts';
import { KeycloakService } from '../../../protos/generated/identity.ts';
import type { Context } from '../tables.ts';
import { adminOf, type Admin } from './admin.ts';
import { browserSignIn } from './browser-sign-in.ts';
import { checkSetup, connectTo } from './connection.ts';
import { linksOf } from './links.ts';
import { mirrorOf, type Mirror } from './mirror.ts';
import { realmPasswords, type RealmPasswords } from './passwords.ts';
import { acceptProof } from './proof.ts';
import { tokenHandlers } from './tokens.ts';

/** What the rest of the service asks of the realm. */
export interface Realm extends RealmPasswords, Omit<Mirror, 'catchUp'>, Pick<Admin, 'endSession'> {
  acceptProof: typeof acceptProof;
}

export async function wireKeycloak(
  addresses: KeycloakAddresses,
  context: Context,
  { serve, schedule }: Wiring,
): Promise<Realm> {
  const connection = connectTo(addresses, context);
  // In a cluster Keycloak may start after us, and data principals need none of it.
  await checkSetup(connection).catch((error: unknown) => {
    if (!isProblem(error, 'UNAVAILABLE')) throw error;
  });

  const admin = adminOf(connection);
  const links = linksOf(context, admin);
  const { catchUp, ...mirror } = mirrorOf(context, admin, links);
  const realm = {
    ...mirror,
    ...realmPasswords(context, connection, admin, links),
    endSession: admin.endSession,
    acceptProof,
  };
  serve(KeycloakService, {
    ...browserSignIn(context, connection, admin, mirror.follow),
    ...tokenHandlers(context, connection, admin),
  });
  schedule(catchUp);
  return realm;
}
