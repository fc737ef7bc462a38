import type { CaseKind, RequestType } from '../../../protos/generated/requests.ts';

interface Topic {
  name: string;
  /** The heading and hint of the step that asks for details. */
  question: string;
  hint: string;
}

export const RIGHTS: Record<RequestType, Topic & { meaning: string; section: string }> = {
  ACCESS: {
    name: 'See my data',
    meaning: 'Get a summary of the data we hold on you, how we use it and who we share it with.',
    section: 'Section 11',
    question: 'What would you like to see?',
    hint: 'You can ask for everything, or name an account, a service or a period.',
  },
  CORRECTION: {
    name: 'Correct my data',
    meaning: 'Have us fix data that is wrong, incomplete or out of date.',
    section: 'Section 12',
    question: 'What should we correct?',
    hint: 'Tell us what is wrong and what it should say.',
  },
  ERASURE: {
    name: 'Erase my data',
    meaning: 'Have us delete your data, unless we still need it for its purpose or by law.',
    section: 'Section 12',
    question: 'What should we erase?',
    hint: 'You can ask us to erase everything or only a part. You need not give a reason.',
  },
  WITHDRAW_CONSENT: {
    name: 'Withdraw my consent',
    meaning: 'Tell us to stop using your data for something that you agreed to earlier.',
    section: 'Section 6(4)',
    question: 'What should we stop doing?',
    hint: 'For example, sending you offers. You need not give a reason.',
  },
  NOMINATION: {
    name: 'Name a nominee',
    meaning: 'Choose someone to use these rights for you if you die or cannot act yourself.',
    section: 'Section 14',
    question: 'What should the nomination cover?',
    hint: 'For example, all your data or one account. You will name your nominee next.',
  },
};

const GRIEVANCE: Topic = {
  name: 'Complaint (grievance)',
  question: 'What went wrong?',
  hint: 'Tell us what happened, when, and what you would like us to do. If it is about an earlier request, give its reference.',
};

/** A grievance is the case that has no request type. */
export function topicOf({ requestType }: { requestType?: RequestType }): Topic {
  return requestType ? RIGHTS[requestType] : GRIEVANCE;
}

type ByKind = Record<CaseKind, string>;

export const intakeWords = {
  step: (number: number, of: number): string => `Step ${number} of ${of}`,

  type: {
    title: 'What would you like to do?',
    hint: 'Each is your right under the Digital Personal Data Protection Act.',
    missing: 'Choose what you would like to do.',
  },

  email: {
    title: 'What is your email address?',
    lead: 'We will send our answer here. A code confirms that the address is yours, so that your data reaches no one else.',
    hint: 'If you can, use the address that we already have for you.',
    confirmed: 'You have already confirmed this address.',
    skip: 'Skip the code and confirm afterwards',
  },

  about: {
    title: 'About you',
    lead: 'This helps us find you in our records.',
    firstName: 'First name',
    firstNameHint: 'If you have one name, enter it here.',
    firstNameMissing: 'Enter your first name.',
    lastName: 'Last name',
    phone: 'Phone number',
    phoneHint: 'Outside India, start with + and the country code.',
    phoneMalformed: 'Enter a phone number like 98765 43210, or start with + and the country code.',
    identifierMissing: (label: string): string => `Fill in “${label}”.`,
  },

  details: {
    label: 'Details',
    caution: 'Do not include passwords, PINs or full card numbers.',
    missing: 'Enter the details. A sentence is enough.',
  },

  nominees: {
    title: 'Who is your nominee?',
    lead: (max: number): string =>
      `You can name up to ${max} people. For each, give an email address, a phone number or both.`,
    numbered: (number: number): string => `Nominee ${number}`,
    name: 'Full name',
    nameMissing: (number: number): string => `Enter the name of nominee ${number}.`,
    relationship: 'Relationship to you',
    contactMissing: (number: number): string =>
      `Enter an email address or a phone number for nominee ${number}.`,
    add: 'Add another nominee',
  },

  review: {
    title: 'Check your answers',
    type: 'Request',
    name: 'Name',
    files: 'Files',
    notGiven: 'Not given',
    none: 'None',
    confirmed: 'Confirmed',
    unconfirmed: 'Not confirmed yet',
    dutyTitle: 'Before you send',
    duty: 'Section 15 of the Act asks you to give details that are true, not to pose as someone else, and not to make a false or frivolous complaint.',
    use: (business: string): string => `${business} will use these details to answer you.`,
    send: { RIGHTS_REQUEST: 'Send request', GRIEVANCE: 'Send complaint' } satisfies ByKind,
  },

  sent: {
    title: {
      RIGHTS_REQUEST: 'We have your request',
      GRIEVANCE: 'We have your complaint',
    } satisfies ByKind,
    reference: 'Your reference',
    due: (day: string): string => `We will respond by ${day}`,
    confirmTitle: 'One more step: confirm your email',
    confirmLead:
      'We have started the clock, but we cannot send you any personal data until you confirm that this address is yours. Do it now, or later from the link in our email.',
    confirm: 'Confirm my email',
    confirmed: 'Thank you. Your email address is confirmed.',
    nextTitle: 'What happens next',
    next: (email: string, day: string): string[] => [
      `We email your reference and a copy of what you sent to ${email}.`,
      'We look into it, and write to you if we need to know more.',
      `We respond by ${day}, and email you when our answer is ready.`,
    ],
    track: {
      RIGHTS_REQUEST: 'Track this request',
      GRIEVANCE: 'Track this complaint',
    } satisfies ByKind,
    copyTitle: 'What you sent',
    print: 'Print or save a copy',
  },
};
