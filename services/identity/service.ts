import { keycloakAddresses } from '../../platform/keycloak.ts';
import { defineService } from '../../platform/service.ts';
import {
  AccountService,
  AllowanceService,
  AuthService,
  ProfileService,
  RequesterAuthService,
  SystemUserService,
  UserService,
} from '../../protos/generated/identity.ts';
import { accountHandlers } from './accounts/handlers.ts';
import { allowanceHandlers } from './limits/handlers.ts';
import { accountMail } from './mail/account-mail.ts';
import { migrations } from './migrations.ts';
import { passwordHandlers } from './passwords/handlers.ts';
import { profileHandlers } from './profile/handlers.ts';
import { requesterHandlers } from './requesters/handlers.ts';
import { authenticator } from './sessions/authenticate.ts';
import { deactivation } from './sessions/deactivation.ts';
import { sessionHandlers } from './sessions/handlers.ts';
import { signInHandlers } from './sign-in/handlers.ts';
import { sweep } from './sweep/job.ts';
import type { Context, Tables } from './tables.ts';
import { KEPT_BY_KEYCLOAK, twoStepHandlers } from './two-step/handlers.ts';
import { systemUserHandlers, userHandlers } from './users/handlers.ts';

export const identity = defineService<Tables>({
  name: 'identity',
  migrations,
  async wire(platform, wiring) {
    const { serve, subscribe, schedule } = wiring;
    const context: Context = { ...platform };
    const keycloak = keycloakAddresses(context.settings);
    if (keycloak) {
      const { wireKeycloak } = await import('./keycloak/realm.ts');
      context.realm = await wireKeycloak(keycloak, context, wiring);
    }

    serve(AuthService, {
      ...signInHandlers(context),
      ...passwordHandlers(context),
      authenticate: authenticator(context),
    });
    serve(ProfileService, {
      ...profileHandlers(context),
      ...sessionHandlers(context),
      ...(keycloak ? KEPT_BY_KEYCLOAK : twoStepHandlers(context)),
    });
    serve(RequesterAuthService, requesterHandlers(context));
    serve(UserService, userHandlers(context));
    serve(SystemUserService, systemUserHandlers(context));
    serve(AccountService, accountHandlers(context));
    serve(AllowanceService, allowanceHandlers(context));
    subscribe(accountMail(context));
    subscribe(deactivation(context));
    schedule(sweep(context));
  },
});
