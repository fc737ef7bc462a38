import type { CaseKind, Period, PeriodPreset } from '../../../protos/generated/requests.ts';
import { MAX_GRIEVANCE_DAYS } from '../cases/deadlines.ts';
import type { Statuses } from '../statuses/statuses.ts';
import type { OwnSettings } from './queries.ts';

/** Where several apply, the shortest binds. The law sets no period for a rights request. */
export const GRIEVANCE_PRESETS: PeriodPreset[] = [
  {
    name: 'Intermediaries',
    description: 'Platforms that host what their users post. IT Rules 2021, rule 3(2).',
    period: { length: 7, unit: 'DAYS' },
  },
  {
    name: 'E-commerce',
    description: 'Anyone who sells online. E-Commerce Rules 2020, rule 4(5).',
    period: { length: 1, unit: 'MONTHS' },
  },
  {
    name: 'Companies and firms',
    description: 'Bodies corporate, until 13 May 2027. SPDI Rules 2011, rule 5(9).',
    period: { length: 1, unit: 'MONTHS' },
  },
  {
    name: 'DPDP maximum',
    description: 'The longest that any data fiduciary may take. DPDP Rules 2025, rule 14(3).',
    period: { length: MAX_GRIEVANCE_DAYS, unit: 'DAYS' },
  },
];

export function defaultPeriod({ submitted }: Statuses): Period {
  return { length: submitted.slaDays, unit: 'DAYS' };
}

export function periodFor(kind: CaseKind, settings: OwnSettings, statuses: Statuses): Period {
  const own = kind === 'GRIEVANCE' ? settings.grievancePeriod : settings.requestPeriod;
  return own ?? defaultPeriod(statuses);
}
