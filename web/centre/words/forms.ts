import { explainFault, MAX_FILES } from '../../shared/files.ts';

function characters(count: number): string {
  return count === 1 ? '1 character' : `${count.toLocaleString('en-IN')} characters`;
}

export const formWords = {
  back: 'Back',
  continue: 'Continue',
  loading: 'Loading…',
  optional: '(optional)',
  error: 'Error:',
  problem: 'There is a problem',
  change: 'Change',
  remove: 'Remove',
  left: (count: number): string => `You have ${characters(count)} left`,
  over: (count: number): string => `You have ${characters(count)} too many`,
  tooLong: (label: string, max: number): string => `${label} must be ${characters(max)} or fewer.`,

  files: {
    label: 'Attach files',
    hint: (megabytes: number): string =>
      `Photos, PDFs or documents: up to ${MAX_FILES} files of ${megabytes} MB each.`,
    choose: 'Choose files',
    uploading: (name: string): string => `Uploading ${name}`,
    cancel: 'Cancel',
    wait: 'Wait for your files to finish uploading, or cancel them.',
    fault: explainFault,
  },

  email: {
    label: 'Email address',
    missing: 'Enter your email address.',
    malformed: 'Enter an email address like name@example.com.',
    sendCode: 'Email me a code',
  },

  code: {
    title: 'Check your email',
    sentTo: 'We sent a six-digit code to',
    label: 'Six-digit code',
    hint: 'It works for 10 minutes.',
    malformed: 'Enter the six digits from the email.',
    confirm: 'Confirm code',
    trouble: 'No email?',
    advice: 'It can take a minute. Look in your spam folder too.',
    resend: 'Send a new code',
    resendIn: (seconds: number): string =>
      `You can ask for a new code in ${seconds === 1 ? '1 second' : `${seconds} seconds`}.`,
    resent: 'We sent a new code. The earlier one no longer works.',
    changeAddress: 'Use a different email address',
  },
};
