/** Commands for whoever runs the installation. They work whether or not the server is running. */
import { AccountService } from '../../protos/generated/identity.ts';
import { instant, ShiftableClock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { holdsData, loadKeys } from '../data-folder.ts';
import { openDatabase } from '../database/open.ts';
import { SetupError } from '../errors.ts';
import { inProcessBus, type Event } from '../events/event.ts';
import { parkedEvents, replayParked } from '../events/failed-events.ts';
import { createLogger, print } from '../log.ts';
import { counted } from '../text.ts';
import { onLoopback, startBackend, type Backend } from './backend.ts';
import { serviceNamed, SERVICES } from './services.ts';

const clock = new ShiftableClock();

function checkInstallation(settings: Settings): void {
  const folder = settings.COMPLYARK_DATA_DIR;
  if (!settings.COMPLYARK_SQL_HOST && !holdsData(folder)) {
    throw new SetupError(
      `${folder} holds no ComplyArk data. Set COMPLYARK_DATA_DIR to the folder that does.`,
    );
  }
}

function openInstallation(settings: Settings): Promise<Backend> {
  checkInstallation(settings);
  const log = createLogger(settings.COMPLYARK_LOG_LEVEL);
  return startBackend(
    { settings, clock, log, publicUrl: settings.COMPLYARK_PUBLIC_URL ?? '' },
    // No job runs here, so events wait in their outboxes for the server.
    {
      ...onLoopback(settings),
      services: SERVICES,
      elsewhere: () => '',
      keys: loadKeys(settings),
      bus: inProcessBus(),
    },
  );
}

export async function resetPassword(
  settings: Settings,
  username = 'complyarkadmin',
): Promise<void> {
  await using backend = await openInstallation(settings);
  const { temporaryPassword } = await backend.connect(AccountService).recoverAccount({ username });
  print(`Temporary password for ${username}: ${temporaryPassword}`);
  print('Its sessions have ended and two-step sign-in is off.');
}

export async function listParked(settings: Settings): Promise<void> {
  await using backend = await openInstallation(settings);
  let total = 0;
  for (const [service, db] of backend.databases) {
    for (const { eventId, consumer, event, reason } of await parkedEvents(db)) {
      const { type, occurredAt } = JSON.parse(event) as Event;
      print([eventId, occurredAt, type, `${service}/${consumer}`, reason].join('\t'));
      total++;
    }
  }
  print(`${counted(total, 'event')} parked.`);
}

export async function replay(settings: Settings, eventId?: string): Promise<void> {
  await using backend = await openInstallation(settings);
  let total = 0;
  for (const db of backend.databases.values())
    total += await replayParked(db, instant(clock), eventId);
  print(`${counted(total, 'event')} will be tried again by the running server.`);
}

/** Services migrate as they start. Doing it first means that a failure stops an upgrade early. */
export async function migrate(settings: Settings, name?: string): Promise<void> {
  const services = name ? [serviceNamed(name)] : SERVICES;
  checkInstallation(settings);
  for (const service of services) {
    await (await openDatabase(service, settings)).close();
    print(`${service.name} is up to date.`);
  }
}
