import { z } from 'zod';
import { unlessDuplicate } from '../../../platform/database/database.ts';
import { stale } from '../../../platform/errors.ts';
import { line, optionalLine, parse, version } from '../../../platform/input.ts';
import { scopeOf, type Scope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { fold } from '../../../platform/text.ts';
import {
  periodUnitValues,
  type DeskSettings,
  type DeskSettingsService,
  type Period,
} from '../../../protos/generated/requests.ts';
import { longestSpan, MAX_GRIEVANCE_DAYS } from '../cases/deadlines.ts';
import type { Desk } from '../desk.ts';
import { loadStatuses } from '../statuses/statuses.ts';
import { defaultPeriod, GRIEVANCE_PRESETS } from './periods.ts';
import { readSettings, saveSettings } from './queries.ts';

function period(maxDays: number, tooLong: string): z.ZodType<Period | undefined> {
  return z
    .object({
      length: z.number().min(1, 'Enter a period of at least 1.'),
      unit: z.enum(periodUnitValues, 'Choose days or months.'),
    })
    .refine((given) => longestSpan(given) <= maxDays, { path: ['length'], error: tooLong })
    .optional();
}

const question = z.object({
  label: line('what to ask for', 60),
  hint: optionalLine('the hint', 200),
  required: z.boolean(),
});

const edit = z.object({
  version,
  requestPeriod: period(12 * 31, 'The period for a request can be at most 12 months.'),
  grievancePeriod: period(
    MAX_GRIEVANCE_DAYS,
    'A grievance must be answered within 90 days (rule 14(3)). Three months can be longer than that.',
  ),
  identifiers: z
    .array(question)
    .max(5, 'Ask for at most 5 identifiers.')
    .refine(
      (all) => new Set(all.map(({ label }) => fold(label))).size === all.length,
      'Give each identifier a different name.',
    ),
});

export function deskSettingsHandlers({ db, outbox }: Desk): Handlers<typeof DeskSettingsService> {
  async function settings(scope: Scope): Promise<DeskSettings> {
    return {
      ...(await readSettings(db, scope)),
      defaultPeriod: defaultPeriod(await loadStatuses(db)),
      grievancePresets: GRIEVANCE_PRESETS,
    };
  }

  return {
    getDeskSettings: (_request, caller) => settings(scopeOf(caller)),

    async updateDeskSettings(request, caller) {
      const scope = scopeOf(caller);
      const input = parse(edit, request);
      const saving = db.transaction(async (tx) => {
        if (!(await saveSettings(tx, scope, input))) throw stale('page of settings');
        await outbox.add(tx, scope, 'requests.DeskSettingsUpdated', scope.organisationId);
      });
      await unlessDuplicate(saving, () => stale('page of settings'));
      return settings(scope);
    },
  };
}
