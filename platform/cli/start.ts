import { ShiftableClock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { print } from '../log.ts';
import { startEmbedded, type Embedded } from './embedded.ts';
import { frontOnThread } from './front-thread.ts';
import { stopRequested } from './signals.ts';

interface Started {
  app: Embedded;
  /** What to print after the address. */
  notes: string;
}

function adminPassword({ created, temporaryPassword }: Embedded['platformAdmin']): string {
  if (temporaryPassword)
    return `${temporaryPassword}  (shown once; you change it at first sign-in)`;
  return created
    ? 'as in COMPLYARK_ADMIN_PASSWORD'
    : 'unchanged (lost it? see the reset-password command)';
}

async function startPlain(settings: Settings): Promise<Started> {
  const app = await startEmbedded({
    settings,
    clock: new ShiftableClock(),
    front: frontOnThread({ settings, demo: false }),
  });
  const notes =
    'No COMPLYARK_SMTP_URL is set, so mail is saved in mail/ of the data folder and not sent.';
  return { app, notes: settings.COMPLYARK_SMTP_URL ? 'Mail goes by SMTP.' : notes };
}

async function startDemo(given: Settings): Promise<Started> {
  // Fictional people get no real mail, and the mailbox page stands in for the console.
  const settings = { ...given, COMPLYARK_SMTP_URL: undefined, COMPLYARK_MAIL_ECHO: false };
  const { MAILBOX_PATH } = await import('./demo/mailbox.ts');
  const { seedDemo } = await import('./demo/seed.ts');
  const clock = new ShiftableClock();
  let signIns = '';
  const app = await startEmbedded({
    settings,
    clock,
    front: frontOnThread({ settings, demo: true }),
    async prepare(connect) {
      signIns = await seedDemo(connect, clock, settings.COMPLYARK_DATA_DIR);
    },
  });
  const mailbox = `No mail is sent. Codes and links are at ${app.url}${MAILBOX_PATH}`;
  return { app, notes: `Demo staff sign in at ${app.publicUrl}/login\n\n${signIns}\n\n${mailbox}` };
}

export async function start(settings: Settings, flag?: string): Promise<void> {
  const stopping = stopRequested();
  const { app, notes } = await (flag === '--demo' ? startDemo(settings) : startPlain(settings));

  print(`
ComplyArk is running at ${app.publicUrl}

  Platform admin  ${app.publicUrl}/admin
  Username        complyarkadmin
  Password        ${adminPassword(app.platformAdmin)}
  Data folder     ${settings.COMPLYARK_DATA_DIR}

${notes}
Press Ctrl+C to stop.`);

  await stopping;
  await app.stop();
  print('ComplyArk has stopped.');
}
