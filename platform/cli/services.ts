import { audit } from '../../services/audit/service.ts';
import { documents } from '../../services/documents/service.ts';
import { identity } from '../../services/identity/service.ts';
import { notifications } from '../../services/notifications/service.ts';
import { organisations } from '../../services/organisations/service.ts';
import { requests } from '../../services/requests/service.ts';
import { SetupError } from '../errors.ts';
import type { Service } from '../service.ts';

export const SERVICES: Service[] = [
  identity,
  organisations,
  requests,
  documents,
  notifications,
  audit,
];

export function serviceNamed(name: string): Service {
  const service = SERVICES.find((each) => each.name === name);
  if (service) return service;
  const names = SERVICES.map((each) => each.name).join(', ');
  throw new SetupError(`There is no service "${name}". The services are ${names}.`);
}
