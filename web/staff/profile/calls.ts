import { ProfileService } from '../../../protos/generated/identity.ts';
import { api } from '../../shared/api.ts';

export const profiles = api(ProfileService);
