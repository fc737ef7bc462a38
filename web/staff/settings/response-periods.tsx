import { Box, Button, Divider, Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { useFormContext } from 'react-hook-form';
import type { DeskSettings, Period, PeriodPreset } from '../../../protos/generated/requests.ts';
import { formatPeriod } from '../../shared/vocabulary.ts';
import { FieldRow, Form } from '../kit/form/form.tsx';
import { NumberInput, SelectInput } from '../kit/form/inputs.tsx';
import { LegalTerm } from '../kit/legal-term.tsx';
import { Section } from '../kit/section.tsx';
import { optionsOf } from '../kit/select.tsx';
import { TwoLines } from '../kit/table/two-lines.tsx';
import { changeDeskSettings } from './calls.ts';
import { periodOf, periodValues, type PeriodValues } from './period.ts';

const UNITS = optionsOf({ DAYS: 'Days', MONTHS: 'Months' });

const KINDS = {
  requestPeriod: {
    label: 'Rights requests',
    hint: 'The DPDP Act sets no deadline for these, so this period is your organisation’s own policy.',
    longest: { DAYS: 365, MONTHS: 12 },
  },
  grievancePeriod: {
    label: 'Grievances',
    hint: 'At most 90 days (rule 14(3)). If a shorter law below applies to you, use its period.',
    // Three months can run to 92 days.
    longest: { DAYS: 90, MONTHS: 2 },
  },
};

function PeriodFields({
  name,
  value,
  fallback,
}: {
  name: keyof typeof KINDS;
  value: PeriodValues;
  fallback: Period;
}): ReactNode {
  const { label, hint, longest } = KINDS[name];
  const sources = optionsOf({
    default: `The platform’s default (${formatPeriod(fallback)})`,
    own: 'Our own period',
  });
  return (
    <Stack role="group" aria-label={`Period for ${label.toLowerCase()}`} spacing={2}>
      <SelectInput name={`${name}.source`} label={label} hint={hint} options={sources} />
      {value.source === 'own' && (
        <FieldRow>
          <NumberInput
            name={`${name}.length`}
            label="Answer within"
            required="Enter the length of the period."
            min={1}
            max={longest[value.unit]}
          />
          <SelectInput name={`${name}.unit`} label="Counted in" options={UNITS} />
        </FieldRow>
      )}
    </Stack>
  );
}

function Preset({ name, description, period }: PeriodPreset): ReactNode {
  const { setValue } = useFormContext();
  function choose(): void {
    for (const [part, value] of Object.entries(periodValues(period, period))) {
      setValue(`grievancePeriod.${part}`, value, { shouldDirty: true, shouldValidate: true });
    }
  }
  return (
    <Stack direction="row" spacing={2} sx={{ alignItems: 'center', px: 1.5, py: 1 }}>
      <Box sx={{ flex: 1, minWidth: 0 }}>
        <TwoLines note={description}>{name}</TwoLines>
      </Box>
      <Button size="small" aria-label={`Use ${formatPeriod(period)}: ${name}`} onClick={choose}>
        Use {formatPeriod(period)}
      </Button>
    </Stack>
  );
}

export function ResponsePeriods({ settings }: { settings: DeskSettings }): ReactNode {
  const { defaultPeriod, grievancePresets } = settings;
  return (
    <Section
      split
      title="Response periods"
      description={
        <>
          How long you have to answer a <LegalTerm term="rightsRequest">rights request</LegalTerm>{' '}
          or a <LegalTerm term="grievance">grievance</LegalTerm>. Cases already received keep their
          due dates.
        </>
      }
    >
      <Form
        values={{
          requestPeriod: periodValues(settings.requestPeriod, defaultPeriod),
          grievancePeriod: periodValues(settings.grievancePeriod, defaultPeriod),
        }}
        save={(values) =>
          changeDeskSettings(settings, {
            requestPeriod: periodOf(values.requestPeriod),
            grievancePeriod: periodOf(values.grievancePeriod),
          })
        }
        successMessage="The response periods are saved."
        submitLabel="Save periods"
      >
        {(values) => (
          <>
            <PeriodFields
              name="requestPeriod"
              value={values.requestPeriod}
              fallback={defaultPeriod}
            />
            <PeriodFields
              name="grievancePeriod"
              value={values.grievancePeriod}
              fallback={defaultPeriod}
            />
            <Stack
              divider={<Divider />}
              sx={{ border: 1, borderColor: 'divider', borderRadius: 1 }}
            >
              {grievancePresets.map((preset) => (
                <Preset key={preset.name} {...preset} />
              ))}
            </Stack>
          </>
        )}
      </Form>
    </Section>
  );
}
