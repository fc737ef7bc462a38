import type { Meaning, Outcome } from '../../../protos/generated/requests.ts';

export const PROGRESS: Record<Meaning, string> = {
  SUBMITTED: 'Received',
  IN_PROGRESS: 'In progress',
  ESCALATED: 'In progress',
  AWAITING_REQUESTER: 'Waiting for you',
  CLOSED: 'Closed',
};

export const OUTCOMES: Record<Outcome, string> = {
  FULFILLED: 'We have done what you asked',
  PARTLY_FULFILLED: 'We have done part of what you asked',
  REFUSED: 'We could not do what you asked',
  WITHDRAWN: 'Closed because you withdrew it',
  DUPLICATE: 'Closed because you had already sent us this',
};

export const trackingWords = {
  signIn: {
    title: 'Track a request',
    lead: 'Enter the email address that you gave us. We will send you a code, so that only you can see your requests.',
    expired: 'For your safety we signed you out. Anything you were typing is still here.',
  },

  list: {
    title: 'Your requests and complaints',
    empty: (email: string): string => `We have nothing from ${email}.`,
    emptyAdvice: 'If you used another address, sign out and enter that one.',
    more: 'Show more',
    another: 'Start a new request',
  },

  all: 'All your requests',
  progress: 'Progress',
  sentOn: (day: string): string => `Sent ${day}`,
  dueBy: (day: string): string => `Response due by ${day}`,
  late: 'We are sorry: our response is late. You can write to us below.',
  waiting: 'We need an answer from you. Read our message below.',
  needsConfirming: 'Needs confirming',
  unsatisfied: 'If you are not satisfied',
  complainAdvice: 'Tell us why, and we will look again. Mention the reference above.',
  complain: 'Make a complaint (grievance)',

  notFound: {
    title: 'We could not find that reference',
    advice: (reference: string, email: string): string =>
      `Nothing with the reference ${reference} was sent from ${email}. If you used another address, sign out and enter that one.`,
  },

  confirm: {
    title: 'Did you send this?',
    lead: 'Anyone can type an email address into a form. Check the details below, and confirm if they are yours. Until you do, we release nothing.',
    action: 'Confirm that I sent this',
    otherwise: 'If you did not send it, do not confirm. You can tell our privacy contact.',
    done: 'Thank you. You have confirmed that you sent this.',
  },

  messages: {
    title: 'Messages',
    none: 'No messages yet. We will email you when we write.',
    you: 'You',
    reopened: 'We reopened this and are working on it again.',
    download: 'Download',
  },

  reply: {
    label: 'Your message',
    missing: 'Enter your message.',
    send: 'Send message',
    sent: 'We have your message.',
    unsent: 'This was closed before you sent your message',
  },
};
