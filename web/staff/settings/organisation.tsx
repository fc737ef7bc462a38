import { Button } from '@mui/material';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OrganisationProfile } from '../../../protos/generated/organisations.ts';
import { CopyField } from '../kit/copy.tsx';
import { FieldRow, Form } from '../kit/form/form.tsx';
import { SelectInput, TextInput } from '../kit/form/inputs.tsx';
import { LegalTerm } from '../kit/legal-term.tsx';
import { Section } from '../kit/section.tsx';
import { ownOrganisation } from './calls.ts';
import { timeZoneOptions } from './time-zones.ts';

interface Props {
  organisation: OrganisationProfile;
}

export function RequestLink({ organisation: { requestPageUrl } }: Props): ReactNode {
  return (
    <Section
      split
      title="Request page"
      description={
        <>
          Publish this link on your website and in your app, so that a{' '}
          <LegalTerm term="dataPrincipal">data principal</LegalTerm> can reach you (rule 14).
        </>
      }
    >
      <CopyField label="Request link" text={requestPageUrl} />
      <Button href={requestPageUrl} target="_blank" endIcon={<ExternalLink />} sx={{ mt: 2 }}>
        Open the page
      </Button>
    </Section>
  );
}

export function PrivacyContact({ organisation: { version, privacyContact } }: Props): ReactNode {
  return (
    <Section
      split
      title="Privacy contact"
      description={
        <>
          Your <LegalTerm term="privacyContact">privacy contact</LegalTerm> is named on the request
          page and in every reply (rule 9).
        </>
      }
    >
      <Form
        values={{ privacyContact }}
        save={(values) => ownOrganisation.updateOwnOrganisation({ version, ...values })}
        successMessage="The privacy contact is saved."
        submitLabel="Save contact"
      >
        <TextInput
          name="privacyContact.name"
          label="Name or title"
          required="Enter the name of the privacy contact."
        />
        <FieldRow>
          <TextInput
            name="privacyContact.email"
            label="Email"
            kind="email"
            required="Enter an email address."
          />
          <TextInput name="privacyContact.phone" label="Phone" kind="phone" />
        </FieldRow>
      </Form>
    </Section>
  );
}

export function TimeZone({ organisation: { version, timeZone } }: Props): ReactNode {
  return (
    <Section
      split
      title="Time zone"
      description="Dates are shown in it, and a due date ends at its midnight."
    >
      <Form
        values={{ timeZone }}
        save={(values) => ownOrganisation.updateOwnOrganisation({ version, ...values })}
        successMessage="The time zone is saved."
        submitLabel="Save time zone"
      >
        <SelectInput
          name="timeZone"
          label="Your organisation’s time zone"
          options={timeZoneOptions(timeZone)}
        />
      </Form>
    </Section>
  );
}
