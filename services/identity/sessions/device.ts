import Bowser from 'bowser';

/** Such as "Chrome on Android", or the name that a script gives itself, such as "curl". */
export function deviceOf(userAgent: string): string {
  if (!userAgent) return 'Unknown device';
  const { browser, os } = Bowser.parse(userAgent);
  const program = browser.name || /^[\w.-]+/.exec(userAgent)?.[0] || 'Unknown program';
  return (os.name ? `${program} on ${os.name}` : program).slice(0, 100).toWellFormed();
}
