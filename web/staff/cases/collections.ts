/** One set of screens serves both kinds of case. This is all that differs between them. */
import { useMatch } from 'react-router';
import type { Channel } from '../../../protos/generated/requests.ts';

export interface Collection {
  /** As in the address of the page and of the API. */
  collection: 'dpr' | 'grievances';
  path: string;
  title: string;
  one: string;
  many: string;
  hasTypes: boolean;
}

export const RIGHTS_REQUESTS: Collection = {
  collection: 'dpr',
  path: '/app/dpr',
  title: 'Rights requests',
  one: 'request',
  many: 'rights requests',
  hasTypes: true,
};

export const GRIEVANCES: Collection = {
  collection: 'grievances',
  path: '/app/grievances',
  title: 'Grievances',
  one: 'grievance',
  many: 'grievances',
  hasTypes: false,
};

export function useCollection(): Collection {
  return useMatch(`${GRIEVANCES.path}/*`) ? GRIEVANCES : RIGHTS_REQUESTS;
}

export const CHANNEL_NAMES: Record<Channel, string> = {
  WEB: 'Request page',
  PHONE: 'Phone',
  POST: 'Post',
  EMAIL: 'Email',
  IN_PERSON: 'In person',
};
