import { defineService } from '../../platform/service.ts';
import {
  IndustryService,
  OrganisationProfileService,
  OrganisationService,
} from '../../protos/generated/organisations.ts';
import { industryHandlers } from './industries/handlers.ts';
import { migrations } from './migrations.ts';
import { organisationHandlers } from './onboarding/handlers.ts';
import { profileHandlers } from './profile/handlers.ts';

export const organisations = defineService({
  name: 'organisations',
  migrations,
  wire(context, { serve }) {
    serve(IndustryService, industryHandlers(context));
    serve(OrganisationService, organisationHandlers(context));
    serve(OrganisationProfileService, profileHandlers(context));
  },
});
