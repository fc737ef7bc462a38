import type { Reader, Transaction } from '../../platform/database/database.ts';
import type { Flag } from '../../platform/database/schema.ts';
import type { ServiceContext } from '../../platform/service.ts';

export interface IndustryRow {
  id: string;
  name: string;
  searchKey: string;
  isActive: Flag;
  version: number;
}

export interface OrganisationRow {
  id: string;
  businessName: string;
  businessAddress: string;
  industryId: string;
  contactPersonName: string;
  contactEmail: string;
  contactPhone: string;
  noOfUsers: number;
  remarks: string;
  searchKey: string;
  requestPageKey: string;
  timeZone: string;
  /** All three are empty until the organisation names someone other than its contact person. */
  privacyName: string;
  privacyEmail: string;
  privacyPhone: string;
  isActive: Flag;
  createdAt: string;
  version: number;
}

export interface Tables {
  industries: IndustryRow;
  organisations: OrganisationRow;
}

export type Context = ServiceContext<Tables>;
export type Db = Reader<Tables>;
export type Tx = Transaction<Tables>;
