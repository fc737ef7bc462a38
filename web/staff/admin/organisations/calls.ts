import { OrganisationService } from '../../../../protos/generated/organisations.ts';
import { api } from '../../../shared/api.ts';

export const organisations = api(OrganisationService);
