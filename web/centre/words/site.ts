/** Everything that the public reads is in this folder, in whole sentences, ready to translate. */
export const siteWords = {
  name: 'Privacy requests',
  skip: 'Skip to the main content',
  signedInAs: 'Signed in as',
  signOut: 'Sign out',
  signOutFailed: 'You are still signed in. Check your connection and try again.',
  toHome: 'Go to the start',
  poweredBy: 'Runs on ComplyArk',

  home: {
    title: 'Your data, your rights',
    lead: (business: string): string =>
      `Ask ${business} about the personal data it holds on you, or tell it when something has gone wrong. You do not need an account.`,
    rights: 'Use your rights',
    rightsHint: 'See, correct or erase your data, withdraw your consent, or name a nominee.',
    grievance: 'Make a complaint (grievance)',
    grievanceHint: 'Tell us if you are unhappy with how we handled your data or your request.',
    track: 'Track a request',
    trackHint: 'Check progress, read our replies and download your files.',
    period: (period: string): string => `We respond within ${period}`,
    law: 'These rights come from India’s Digital Personal Data Protection Act, 2023. If we do not settle your complaint, you can take it to the Data Protection Board of India.',
  },

  contact: {
    title: 'Questions about your data?',
    lead: (business: string): string => `Ask the privacy contact at ${business}.`,
  },

  unknownLink: {
    title: 'This link does not work',
    reason: 'It may be incomplete, or the organisation may have replaced or closed it.',
    advice:
      'Check that you copied the whole link, or find the current one in the organisation’s privacy notice. Anything that you have already sent is safe.',
  },
  unknownPage: {
    title: 'Page not found',
    advice: 'Check that you copied the whole address.',
  },
  failure: {
    title: 'We could not load this page',
    unexpected: 'Something went wrong. Your answers are still here.',
    retry: 'Try again',
  },
};
