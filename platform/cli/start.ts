import { ShiftableClock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { print } from '../log.ts';
import { startEmbedded, type Embedded } from './embedded.ts';
import { stopRequested } from './signals.ts';

function adminPassword({ created, temporaryPassword }: Embedded['platformAdmin']): string {
  if (temporaryPassword)
    return `${temporaryPassword}  (shown once; you change it at first sign-in)`;
  return created
    ? 'as in COMPLYARK_ADMIN_PASSWORD'
    : 'unchanged (lost it? see the reset-password command)';
}

export async function start(settings: Settings): Promise<void> {
  const stopping = stopRequested();
  const clock = new ShiftableClock();
  const app = await startEmbedded({ settings, clock });

  print(`
ComplyArk is running at ${app.publicUrl}

  Platform admin  ${app.publicUrl}/admin
  Username        complyarkadmin
  Password        ${adminPassword(app.platformAdmin)}
  Data folder     ${settings.COMPLYARK_DATA_DIR}
`);
  print('Press Ctrl+C to stop.');

  await stopping;
  await app.stop();
  print('ComplyArk has stopped.');
}
