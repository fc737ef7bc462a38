/** What we write to staff about their own accounts. */
import type { Draft } from '../../../protos/contract.ts';
import type { PasswordChange } from '../../../protos/generated/identity.ts';
import type { Email } from '../../../protos/generated/notifications.ts';

export type Letter = Pick<Draft<Email>, 'subject' | 'blocks' | 'expiresAt'>;

const PASSWORD_CHANGES: Record<PasswordChange, string> = {
  BY_USER: 'Your password was changed, and your other sessions were signed out.',
  BY_RESET_LINK: 'Your password was changed with a reset link, and your sessions were signed out.',
  BY_OPERATOR:
    'The person who runs your ComplyArk server gave your account a temporary password, and your sessions were signed out.',
};

function notice(subject: string, change: string): Letter {
  const advice =
    'If you expected this, there is nothing more to do. If not, choose "Forgot password" on the sign-in page at once, and tell your admin.';
  return { subject, blocks: [{ paragraph: change }, { paragraph: advice }] };
}

export function passwordNotice(how: PasswordChange): Letter {
  return notice('Your ComplyArk password was changed', PASSWORD_CHANGES[how]);
}

export function twoStepNotice(enabled: boolean): Letter {
  return notice(
    `Two-step sign-in was turned ${enabled ? 'on' : 'off'}`,
    enabled
      ? 'Signing in to ComplyArk now takes a code from your authenticator app as well as your password.'
      : 'Signing in to ComplyArk now takes your password alone.',
  );
}

export function recoveryCodesNotice(): Letter {
  return notice(
    'Your two-step recovery codes were replaced',
    'New recovery codes were made for your ComplyArk account. The old ones no longer work.',
  );
}

export function resetLetter(link: { url: string; expiresAt: string }, byAdmin: boolean): Letter {
  const who = byAdmin ? 'An admin' : 'Someone, probably you,';
  return {
    subject: 'Reset your ComplyArk password',
    expiresAt: link.expiresAt,
    blocks: [
      { paragraph: `${who} asked us to send you this link. It works once, for one hour.` },
      { link: { label: 'Choose a new password', url: link.url } },
      { paragraph: 'If you do not need it, ignore this email. Your password stays as it is.' },
    ],
  };
}
