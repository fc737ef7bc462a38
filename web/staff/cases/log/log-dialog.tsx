import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { StoredFile } from '../../../../protos/generated/platform.ts';
import {
  CaseService,
  type Case,
  type Channel,
  type RequestType,
} from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { dayIn } from '../../../shared/dates.ts';
import { REQUEST_TYPE_NAMES } from '../../../shared/vocabulary.ts';
import { FileInput } from '../../kit/form/file-input.tsx';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { FieldRow } from '../../kit/form/form.tsx';
import { DateInput, SelectInput, TextInput } from '../../kit/form/inputs.tsx';
import { optionsOf } from '../../kit/select.tsx';
import { toast } from '../../kit/toasts.tsx';
import { useSession } from '../../session/session.ts';
import { useDeskSettings } from '../../settings/calls.ts';
import { CHANNEL_NAMES, useCollection } from '../collections.ts';
import { BLANK_NOMINEE, NomineeFields } from './nominee-fields.tsx';

const CHANNELS = optionsOf(CHANNEL_NAMES).filter(({ value }) => value !== 'WEB');

const BLANK = {
  channel: '' as Channel,
  receivedOn: '',
  requestType: '' as RequestType | '',
  firstName: '',
  lastName: '',
  email: '',
  phone: '',
  comment: '',
  identifiers: [] as { value?: string }[],
  nominees: [BLANK_NOMINEE],
  files: [] as StoredFile[],
};

export function LogDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { collection, path, one, hasTypes } = useCollection();
  const { timeZone } = useSession();
  const navigate = useNavigate();
  const [today] = useState(() => dayIn(new Date(), timeZone));
  const questions = useDeskSettings().data?.identifiers ?? [];

  function save({ files, ...values }: typeof BLANK): Promise<Case> {
    const { requestType, identifiers, nominees } = values;
    return api(CaseService).logCase({
      ...values,
      collection,
      requestType: requestType || undefined,
      identifiers: questions.map(({ label }, index) => ({ ...identifiers[index], label })),
      nominees: requestType === 'NOMINATION' ? nominees : [],
      fileIds: files.map(({ id }) => id),
    });
  }

  function open({ id, reference }: Case): void {
    toast(`Logged ${reference}.`);
    void navigate(`${path}/${id}`);
  }

  return (
    <FormDialog
      title={`Log a ${one}`}
      description="For one that came by phone, post, email or in person. It will be assigned to you."
      values={{ ...BLANK, receivedOn: today }}
      save={save}
      submitLabel={`Log ${one}`}
      onSaved={open}
      onClose={onClose}
    >
      {({ requestType }) => (
        <>
          <FieldRow>
            <SelectInput
              name="channel"
              label="How it came"
              blank="Choose"
              options={CHANNELS}
              required="Choose how it reached you."
              autoFocus
            />
            <DateInput
              name="receivedOn"
              label="Date received"
              hint="The due date is counted from this day."
              required="Enter the day it reached you."
              max={today}
            />
          </FieldRow>
          {hasTypes && (
            <SelectInput
              name="requestType"
              label="Request type"
              blank="Choose"
              options={optionsOf(REQUEST_TYPE_NAMES)}
              required="Choose what the request is for."
            />
          )}
          <FieldRow>
            <TextInput name="firstName" label="First name" required="Enter a first name." />
            <TextInput name="lastName" label="Last name" />
          </FieldRow>
          <FieldRow>
            <TextInput
              name="email"
              label="Email"
              kind="email"
              hint="We send an acknowledgement here."
            />
            <TextInput name="phone" label="Phone" kind="phone" />
          </FieldRow>
          {questions.map(({ label }, index) => (
            <TextInput key={label} name={`identifiers.${index}.value`} label={label} />
          ))}
          <TextInput
            name="comment"
            label="Details"
            rows={3}
            hint="In their own words where you can. They can read this on the tracking page."
            required="Enter the details."
          />
          {requestType === 'NOMINATION' && <NomineeFields />}
          <FileInput name="files" />
        </>
      )}
    </FormDialog>
  );
}
