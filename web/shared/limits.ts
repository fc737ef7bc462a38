/** What the requests service takes, so that a form can say so before it is sent. */
export const CASE_LIMITS = {
  name: 100,
  identifier: 100,
  comment: 5000,
  message: 10_000,
  nominees: 5,
};
