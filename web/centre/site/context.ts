import { createContext, use } from 'react';
import type { RequestPage } from '../../../protos/generated/requests.ts';

export interface SiteFacts {
  organisationKey: string;
  /** The path of the home page, below which every other lies. */
  home: string;
  page: RequestPage;
  /** The address that this browser has confirmed with the organisation, or ''. */
  confirmedEmail: string;
}

export const SiteContext = createContext<SiteFacts | undefined>(undefined);

export function useSite(): SiteFacts {
  const site = use(SiteContext);
  if (!site) throw new Error('This component belongs inside <Site>.');
  return site;
}
