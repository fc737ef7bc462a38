/** Takes a demo case through its stages, on the days that they would have happened. */
import { Readable } from 'node:stream';
import { FileService } from '../../../protos/generated/documents.ts';
import type { OrganisationProfile } from '../../../protos/generated/organisations.ts';
import {
  CaseService,
  IntakeService,
  StatusService,
  TrackingService,
  type Case,
  type Outcome,
  type UpdateCaseRequest,
} from '../../../protos/generated/requests.ts';
import { DAY, HOUR, type ShiftableClock } from '../../clock.ts';
import { ANONYMOUS, type Caller } from '../../rpc/caller.ts';
import type { Connect } from '../../rpc/client.ts';
import { CLOSING_WORDS, type DemoCase } from './cast.ts';

export interface Stagehands {
  connect: Connect;
  clock: ShiftableClock;
  organisation: OrganisationProfile;
  admin: Caller;
  worker: Caller;
}

export function splitName(name: string): { firstName: string; lastName: string } {
  const [firstName = '', lastName = ''] = name.split(' ');
  return { firstName, lastName };
}

export async function play(
  demo: DemoCase,
  { connect, clock, organisation, admin, worker }: Stagehands,
): Promise<void> {
  const { stage, requestType, channel, took = 1 } = demo;
  const cases = connect(CaseService);
  const collection = requestType ? 'dpr' : 'grievances';
  const email = `${demo.mailbox}@example.com`;
  const { id: organisationId, timeZone, requestPageKey: organisationKey } = organisation;
  const requester: Caller = { ...ANONYMOUS, role: 'REQUESTER', organisationId, timeZone, email };
  const sent = { ...demo, ...splitName(demo.name), email, organisationKey };
  const target = { collection, id: '', version: 1 };

  async function arrive(): Promise<string> {
    if (channel) return (await cases.logCase({ ...sent, collection }, admin)).reference;
    const submit = connect(IntakeService)[requestType ? 'submitRequest' : 'submitGrievance'];
    return (await submit(sent, stage === 'unconfirmed' ? ANONYMOUS : requester)).reference;
  }

  async function step(change: Promise<Case>): Promise<void> {
    target.version = (await change).version;
    clock.shift(2 * HOUR);
  }

  async function moveTo(
    name: string,
    more: Partial<UpdateCaseRequest> = {},
    caller = admin,
  ): Promise<void> {
    const { items } = await connect(StatusService).listCaseStatuses({ search: name }, admin);
    await step(cases.updateCase({ ...target, ...more, statusId: items[0]?.id }, caller));
  }

  async function close(outcome: Outcome): Promise<void> {
    const data = Buffer.from(`This record is fictional.\n\nName: ${demo.name}\nEmail: ${email}\n`);
    const parts = Readable.from([{ part: { name: 'Your record.txt', data, last: true } }]);
    const files =
      outcome === 'FULFILLED' ? [await connect(FileService).uploadFile(parts, worker)] : [];
    const fileIds = files.map(({ id }) => id);
    await moveTo('Closed', { outcome, closureComment: CLOSING_WORDS[outcome], fileIds }, worker);
  }

  clock.set(new Date(Date.now() - demo.daysAgo * DAY));
  const reference = await arrive();
  if (stage === 'new' || stage === 'unconfirmed') return;
  target.id = (await cases.listCases({ collection, search: reference }, admin)).items[0]?.id ?? '';
  clock.shift(3 * HOUR);

  await moveTo(stage === 'reassigned' ? 'Reassigned' : 'In progress', {
    assigneeId: worker.userId,
  });
  await step(cases.addNote({ ...target, text: 'Asked the systems team what we hold.' }, worker));
  clock.shift(took * DAY);

  switch (stage) {
    case 'working':
    case 'reassigned':
      return;
    case 'escalated':
      return moveTo('Escalated', { assigneeId: admin.userId });
    case 'asked':
    case 'answered': {
      const text = 'We have two accounts in your name. Which phone number did you sign up with?';
      await step(cases.reply({ ...target, text, needsAnswer: true }, worker));
      if (stage === 'asked') return;
      await connect(TrackingService).sendMessage(
        { reference, text: 'The one that ends in 210.' },
        requester,
      );
      return;
    }
    case 'reopened':
      await close('FULFILLED');
      return step(
        cases.reopenCase({ ...target, reason: 'The loyalty system still holds a copy.' }, admin),
      );
    default:
      return close(stage);
  }
}
