import type { StoredFile } from '../../../protos/generated/platform.ts';
import type {
  IdentifierQuestion,
  Nominee,
  RequestType,
  Submission,
} from '../../../protos/generated/requests.ts';

export interface Answers {
  requestType?: RequestType;
  email: string;
  firstName: string;
  lastName: string;
  phone: string;
  /** By the label of the question. */
  identifiers: Record<string, string>;
  comment: string;
  files: StoredFile[];
  nominees: Nominee[];
}

export const BLANK_NOMINEE: Nominee = { name: '', relationship: '', email: '', phone: '' };

export const BLANK_ANSWERS: Answers = {
  email: '',
  firstName: '',
  lastName: '',
  phone: '',
  identifiers: {},
  comment: '',
  files: [],
  nominees: [BLANK_NOMINEE],
};

export function answerTo({ label }: IdentifierQuestion, { identifiers }: Answers): string {
  return Object.hasOwn(identifiers, label) ? (identifiers[label] ?? '') : '';
}

/** Leaves out the answers to questions that no longer apply. */
export function submissionOf(answers: Answers, questions: IdentifierQuestion[]): Submission {
  return {
    firstName: answers.firstName.trim(),
    lastName: answers.lastName.trim(),
    email: answers.email.trim(),
    phone: answers.phone.trim(),
    comment: answers.comment.trim(),
    identifiers: questions.map((question) => ({
      label: question.label,
      value: answerTo(question, answers).trim(),
    })),
    nominees: answers.requestType === 'NOMINATION' ? answers.nominees : [],
    files: answers.files,
  };
}
