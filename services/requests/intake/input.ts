import { z } from 'zod';
import { addDays } from '../../../platform/calendar.ts';
import { invalid, invalidFields } from '../../../platform/errors.ts';
import {
  email,
  line,
  optionalDay,
  optionalEmail,
  optionalLine,
  optionalPhone,
  prose,
} from '../../../platform/input.ts';
import { fold } from '../../../platform/text.ts';
import {
  requestTypeValues,
  type Identifier,
  type IdentifierQuestion,
} from '../../../protos/generated/requests.ts';
import { fileIds } from '../cases/input.ts';

const OLDEST_RECEIPT_DAYS = 5 * 365;

const nominee = z
  .object({
    name: line('the name of the nominee', 100),
    relationship: optionalLine('the relationship', 100),
    email: optionalEmail,
    phone: optionalPhone,
  })
  .refine((given) => given.email || given.phone, {
    path: ['email'],
    error: 'Enter an email address or a phone number for the nominee.',
  });

const identifier = z.object({
  label: line('the name of the identifier', 60),
  value: optionalLine('the identifier', 100),
});

export const grievance = z.object({
  firstName: line('a first name', 100),
  lastName: optionalLine('the last name', 100),
  email,
  phone: optionalPhone,
  comment: prose('the details', 5000),
  identifiers: z.array(identifier).max(10, 'Send at most 10 identifiers.'),
  fileIds,
});

export const rightsRequest = grievance.extend({
  requestType: z.enum(requestTypeValues, 'Choose what the request is for.'),
  nominees: z.array(nominee).max(5, 'Name at most 5 nominees.'),
});

const logging = {
  email: optionalEmail,
  channel: z.enum(['PHONE', 'POST', 'EMAIL', 'IN_PERSON'], 'Choose how it reached you.'),
  receivedOn: optionalDay,
};

export const LOGGED = {
  RIGHTS_REQUEST: rightsRequest.extend(logging),
  GRIEVANCE: grievance.extend(logging),
};

export type Sent = z.output<typeof grievance> & Partial<z.output<typeof rightsRequest>>;

/** An answer to a question that has since been dropped is kept: the person did give it. */
export function checkIdentifiers(questions: IdentifierQuestion[], answers: Identifier[]): void {
  const isAnswered = (label: string): boolean =>
    answers.some((answer) => answer.value && fold(answer.label) === fold(label));
  const missing = questions.flatMap(({ label, required }, at) =>
    required && !isAnswered(label)
      ? [{ field: `identifiers.${at}.value`, message: `Enter your ${label}.` }]
      : [],
  );
  if (missing.length > 0) throw invalidFields(missing);
}

export function checkDayOfReceipt(receivedOn: string, today: string): void {
  if (receivedOn > today)
    throw invalid('receivedOn', 'The day of receipt cannot be in the future.');
  if (receivedOn < addDays(today, -OLDEST_RECEIPT_DAYS)) {
    throw invalid(
      'receivedOn',
      'The day of receipt must be within the last five years. Check the year.',
    );
  }
}
