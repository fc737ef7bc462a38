import type { ReactNode } from 'react';
import type {
  CreateOrganisationRequest,
  Organisation,
} from '../../../../protos/generated/organisations.ts';
import { FieldRow } from '../../kit/form/form.tsx';
import { NumberInput, SelectInput, TextInput } from '../../kit/form/inputs.tsx';
import { useAllIndustries } from '../industries/calls.ts';

type Values = Record<keyof CreateOrganisationRequest, string>;

export function valuesOf(organisation?: Organisation): Values {
  return {
    businessName: organisation?.businessName ?? '',
    businessAddress: organisation?.businessAddress ?? '',
    industryId: organisation?.industryId ?? '',
    contactPersonName: organisation?.contactPersonName ?? '',
    contactEmail: organisation?.contactEmail ?? '',
    contactPhone: organisation?.contactPhone ?? '',
    noOfUsers: String(organisation?.noOfUsers ?? ''),
    remarks: organisation?.remarks ?? '',
  };
}

export function requestOf(values: Values): CreateOrganisationRequest {
  return { ...values, noOfUsers: Number(values.noOfUsers) };
}

export function OrganisationFields({ existing }: { existing?: Organisation }): ReactNode {
  const { data: industries = [], error } = useAllIndustries();
  // An organisation may stay in an industry that is no longer offered.
  const options = industries
    .filter(({ id, isActive }) => isActive || id === existing?.industryId)
    .map(({ id, name }) => ({ value: id, label: name }));

  return (
    <>
      <TextInput
        name="businessName"
        label="Business name"
        required="Enter the business name."
        autoFocus
      />
      <TextInput
        name="businessAddress"
        label="Business address"
        required="Enter the business address."
        rows={2}
      />
      <FieldRow>
        <SelectInput
          name="industryId"
          label="Industry"
          required="Choose an industry."
          blank="Choose…"
          options={options}
          hint={error?.message}
        />
        <NumberInput
          name="noOfUsers"
          label="Expected users"
          required="Enter the number of users."
          hint="An estimate, not a limit."
          min={1}
          max={1_000_000}
        />
      </FieldRow>
      <FieldRow>
        <TextInput
          name="contactPersonName"
          label="Contact person"
          required="Enter the name of the contact person."
        />
        <TextInput
          name="contactPhone"
          label="Contact phone"
          kind="phone"
          required="Enter a phone number."
        />
      </FieldRow>
      <TextInput
        name="contactEmail"
        label="Contact email"
        kind="email"
        required="Enter an email address."
        hint={
          existing
            ? 'Changing it does not change how anyone signs in.'
            : 'The contact person becomes the first admin, and signs in with this.'
        }
      />
      <TextInput name="remarks" label="Remarks" rows={2} />
    </>
  );
}
