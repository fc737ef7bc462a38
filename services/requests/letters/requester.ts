/** What we write to a data principal. */
import { formatDay } from '../../../platform/calendar.ts';
import { counted, fullName } from '../../../platform/text.ts';
import type { Email, EmailBlock } from '../../../protos/generated/notifications.ts';
import type { OrganisationProfile } from '../../../protos/generated/organisations.ts';
import type { Submission } from '../../../protos/generated/requests.ts';
import { KINDS, referenceOf } from '../cases/kinds.ts';
import { submissionOf, type Entry, type Requester } from '../cases/sealed.ts';
import {
  boardGuidance,
  describeNominee,
  OUTCOME_NAMES,
  REQUEST_TYPE_NAMES,
} from '../cases/wording.ts';
import type { CaseRow } from '../tables.ts';

export type Occasion = 'received' | 'confirmed' | 'reply' | 'question' | 'closed' | 'reopened';

export interface Facts {
  organisation: OrganisationProfile;
  row: CaseRow;
  requester: Requester;
  /** The step that the letter is about. */
  entry: Entry | undefined;
}

/** "{}" stands for the likes of "request DPR-2026-001". */
const HEADLINES: Record<Occasion, string> = {
  received: 'We have received your {}',
  confirmed: 'Your copy of {}',
  reply: 'We have replied to your {}',
  question: 'We need your answer on {}',
  closed: 'We have closed your {}',
  reopened: 'We have reopened your {}',
};

function copyOf(sent: Submission, { requestType }: CaseRow): string {
  const facts = [
    ['Request', requestType && REQUEST_TYPE_NAMES[requestType]],
    ['Name', fullName(sent)],
    ['Email', sent.email],
    ['Phone', sent.phone],
    ...sent.identifiers.map(({ label, value }) => [label, value]),
    ...sent.nominees.map((nominee) => ['Nominee', describeNominee(nominee)]),
    ...sent.files.map(({ name }) => ['File', name]),
  ];
  const lines = facts.filter(([, value]) => value).map(([label, value]) => `${label}: ${value}`);
  return `${lines.join('\n')}\n\n${sent.comment}`;
}

function particulars(occasion: Occasion, { row, requester, entry }: Facts): EmailBlock[] {
  if (occasion === 'received' || occasion === 'confirmed') {
    return [
      { paragraph: 'This is what we have on record:' },
      { quote: copyOf(submissionOf(requester, entry), row) },
    ];
  }
  if (occasion === 'reopened' || !entry) return [];
  const blocks: EmailBlock[] = [];
  if (entry.outcome) blocks.push({ paragraph: `Outcome: ${OUTCOME_NAMES[entry.outcome]}.` });
  if (entry.text) blocks.push({ quote: entry.text });
  if (entry.files.length > 0) {
    blocks.push({
      paragraph: `We have sent you ${counted(entry.files.length, 'file')}. Follow the link to download.`,
    });
  }
  return blocks;
}

/** Anyone can type any address, so until it is confirmed a letter holds nothing about the person. */
function withheld(noun: string): EmailBlock[] {
  return [
    {
      paragraph: `This email address is not confirmed yet. Follow the link and confirm it to get a copy of the ${noun} and to read our replies. If you did not send it, you need do nothing.`,
    },
  ];
}

export function letterTo(occasion: Occasion, facts: Facts): Omit<Email, 'key'> {
  const { organisation, row, requester } = facts;
  const { noun } = KINDS[row.kind];
  const reference = referenceOf(row);
  const subject = HEADLINES[occasion].replace('{}', `${noun} ${reference}`);
  const deadline =
    occasion === 'closed' || occasion === 'reopened'
      ? ''
      : ` Our answer is due by ${formatDay(row.dueOn)}.`;
  const label = row.emailConfirmed ? `Open your ${noun}` : 'Confirm your email address';
  const { name, email, phone } = organisation.privacyContact;

  const blocks: EmailBlock[] = [
    { paragraph: `${subject}.${deadline}` },
    ...(row.emailConfirmed ? particulars(occasion, facts) : withheld(noun)),
    { link: { label, url: `${organisation.requestPageUrl}/track/${reference}` } },
  ];
  if (occasion === 'closed' && row.kind === 'GRIEVANCE')
    blocks.push({ paragraph: boardGuidance(reference) });

  return {
    organisationId: organisation.id,
    to: requester.email,
    senderName: organisation.businessName,
    replyTo: email,
    subject,
    blocks,
    // Rule 9.
    footer: `For questions about how ${organisation.businessName} uses your personal data, contact ${[name, email, phone].filter(Boolean).join(', ')}.`,
  };
}
