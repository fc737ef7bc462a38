import { audit } from '../../services/audit/service.ts';
import { documents } from '../../services/documents/service.ts';
import { identity } from '../../services/identity/service.ts';
import { notifications } from '../../services/notifications/service.ts';
import { organisations } from '../../services/organisations/service.ts';
import { requests } from '../../services/requests/service.ts';
import type { Service } from '../service.ts';

export const SERVICES: Service[] = [
  identity,
  organisations,
  requests,
  documents,
  notifications,
  audit,
];
