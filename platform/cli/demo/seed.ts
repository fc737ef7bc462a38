import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { AuthService, UserService } from '../../../protos/generated/identity.ts';
import {
  IndustryService,
  OrganisationProfileService,
  OrganisationService,
} from '../../../protos/generated/organisations.ts';
import { DeskSettingsService } from '../../../protos/generated/requests.ts';
import { DAY, type ShiftableClock } from '../../clock.ts';
import { ANONYMOUS, type Caller } from '../../rpc/caller.ts';
import type { Connect } from '../../rpc/client.ts';
import { ORGANISATIONS, type DemoOrganisation } from './cast.ts';
import { play, splitName } from './play.ts';

const SYSTEM: Caller = { ...ANONYMOUS, role: 'SYSTEM_ADMIN' };

/** Kept in the data folder, so that a second start prints the same sign-ins and adds nothing. */
interface Seeded {
  password: string;
  organisationIds: Record<string, string>;
}

function emailOf(name: string, { domain }: DemoOrganisation): string {
  return `${splitName(name).firstName.toLowerCase()}@${domain}`;
}

async function onboard(
  connect: Connect,
  demo: DemoOrganisation,
): Promise<{ id: string; temporaryPassword: string }> {
  const { items } = await connect(IndustryService).listIndustries(
    { isActive: true, pageSize: 200 },
    SYSTEM,
  );
  const industry = items.find(({ name }) => name === demo.industry) ?? items[0];
  const { organisation, admin } = await connect(OrganisationService).createOrganisation(
    {
      businessName: demo.businessName,
      businessAddress: '1 Example Road\nBengaluru 560001',
      industryId: industry?.id,
      contactPersonName: demo.admin,
      contactEmail: emailOf(demo.admin, demo),
      contactPhone: '98765 43210',
      noOfUsers: 10,
      remarks: 'Fictional, for the demo.',
    },
    SYSTEM,
  );
  return { id: organisation.id, temporaryPassword: admin.temporaryPassword };
}

async function furnish(
  connect: Connect,
  clock: ShiftableClock,
  demo: DemoOrganisation,
  passwords: { temporary: string; chosen: string },
): Promise<void> {
  const auth = connect(AuthService);

  async function firstSignIn(name: string, currentPassword = ''): Promise<Caller> {
    const { token } = await auth.issueToken({
      username: emailOf(name, demo),
      password: currentPassword,
    });
    await auth.changePassword(
      { currentPassword, newPassword: passwords.chosen },
      await auth.authenticate({ token }),
    );
    return auth.authenticate({ token });
  }

  const admin = await firstSignIn(demo.admin, passwords.temporary);

  async function addUser(name: string, canEdit: boolean): Promise<Caller> {
    const user = { ...splitName(name), email: emailOf(name, demo), canEdit };
    return firstSignIn(
      name,
      (await connect(UserService).createUser(user, admin)).temporaryPassword,
    );
  }

  const worker = await addUser(demo.worker, true);
  await addUser(demo.reader, false);
  await connect(DeskSettingsService).updateDeskSettings({ ...demo.settings, version: 1 }, admin);
  const organisation = await connect(OrganisationProfileService).findOrganisation({
    id: admin.organisationId,
  });
  for (const each of demo.cases) await play(each, { connect, clock, organisation, admin, worker });
}

/** Adds the organisations that are missing, and gives the sign-ins to print. */
export async function seedDemo(
  connect: Connect,
  clock: ShiftableClock,
  dataFolder: string,
): Promise<string> {
  const file = path.join(dataFolder, 'demo.json');
  const seeded: Seeded = existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as Seeded)
    : { password: `demo-${randomBytes(5).toString('hex')}`, organisationIds: {} };

  const lines: string[] = [];
  for (const demo of ORGANISATIONS) {
    let id = seeded.organisationIds[demo.domain];
    if (!id) {
      clock.shift(-90 * DAY);
      const onboarded = await onboard(connect, demo);
      id = seeded.organisationIds[demo.domain] = onboarded.id;
      writeFileSync(file, JSON.stringify(seeded), { mode: 0o600 });
      await furnish(connect, clock, demo, {
        temporary: onboarded.temporaryPassword,
        chosen: seeded.password,
      });
      clock.reset();
    }
    const { requestPageUrl } = await connect(OrganisationProfileService).findOrganisation({ id });
    lines.push(
      `  ${demo.businessName}`,
      `    Request page  ${requestPageUrl}`,
      `    Admin         ${emailOf(demo.admin, demo)}`,
      `    Case worker   ${emailOf(demo.worker, demo)}`,
      `    Read only     ${emailOf(demo.reader, demo)}`,
    );
  }
  return [...lines, `  Password for all of them: ${seeded.password}`].join('\n');
}
