/** Which steps a request or a grievance takes, and what each needs before the next. */
import type { CaseKind, IdentifierQuestion, Nominee } from '../../../protos/generated/requests.ts';
import type { FieldProblem } from '../../shared/api.ts';
import { CASE_LIMITS } from '../../shared/limits.ts';
import { checkEmail, digitsIn, ifBlank, ifLong, ifNotEmail, problemsIn } from '../kit/checks.ts';
import { intakeWords } from '../words/intake.ts';
import { answerTo, type Answers } from './answers.ts';

export type StepName = 'type' | 'email' | 'about' | 'details' | 'nominees' | 'review';

export const FLOW_PATHS: Record<CaseKind, string> = {
  RIGHTS_REQUEST: 'rights',
  GRIEVANCE: 'complaint',
};

export function stepsOf(kind: CaseKind, { requestType }: Answers): StepName[] {
  if (kind === 'GRIEVANCE') return ['email', 'about', 'details', 'review'];
  if (requestType !== 'NOMINATION') return ['type', 'email', 'about', 'details', 'review'];
  return ['type', 'email', 'about', 'details', 'nominees', 'review'];
}

const ASKED_IN: Record<string, StepName> = {
  requestType: 'type',
  email: 'email',
  firstName: 'about',
  lastName: 'about',
  phone: 'about',
  identifiers: 'about',
  comment: 'details',
  fileIds: 'details',
  nominees: 'nominees',
};

/** The step that asks for a field which the server names, such as `nominees.0.phone`. */
export function stepAsking(field: string): StepName | undefined {
  return ASKED_IN[field.replace(/\..*/, '')];
}

const { type, about, details, nominees } = intakeWords;

function ifNotPhone(phone: string): string | undefined {
  return phone.trim() && digitsIn(phone) < 7 ? about.phoneMalformed : undefined;
}

function checkAbout(answers: Answers, questions: IdentifierQuestion[]): FieldProblem[] {
  const { firstName, lastName, phone } = answers;
  const own = problemsIn({
    firstName:
      ifBlank(firstName, about.firstNameMissing) ??
      ifLong(firstName, about.firstName, CASE_LIMITS.name),
    lastName: ifLong(lastName, about.lastName, CASE_LIMITS.name),
    phone: ifNotPhone(phone),
  });
  const asked = questions.flatMap((question, index) => {
    const { label, required } = question;
    const value = answerTo(question, answers);
    return problemsIn({
      [`identifiers.${index}.value`]:
        (required && ifBlank(value, about.identifierMissing(label))) ||
        ifLong(value, label, CASE_LIMITS.identifier),
    });
  });
  return [...own, ...asked];
}

function checkNominee(nominee: Nominee, index: number): FieldProblem[] {
  const { name, relationship, email, phone } = nominee;
  return problemsIn({
    name:
      ifBlank(name, nominees.nameMissing(index + 1)) ??
      ifLong(name, nominees.name, CASE_LIMITS.name),
    relationship: ifLong(relationship, nominees.relationship, CASE_LIMITS.name),
    email: ifBlank(email + phone, nominees.contactMissing(index + 1)) ?? ifNotEmail(email),
    phone: ifNotPhone(phone),
  }).map(({ field, message }) => ({ field: `nominees.${index}.${field}`, message }));
}

type Check = (answers: Answers, questions: IdentifierQuestion[]) => FieldProblem[];

export const CHECKS: Record<StepName, Check> = {
  type: ({ requestType }) => problemsIn({ requestType: !requestType && type.missing }),
  email: ({ email }) => checkEmail(email),
  about: checkAbout,
  details: ({ comment }) =>
    problemsIn({
      comment:
        ifBlank(comment, details.missing) ?? ifLong(comment, details.label, CASE_LIMITS.comment),
    }),
  nominees: (answers) => answers.nominees.flatMap(checkNominee),
  review: () => [],
};
