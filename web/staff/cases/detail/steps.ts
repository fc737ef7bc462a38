/** How each step of a history is told. */
import {
  ArrowRightLeft,
  CircleCheck,
  Download,
  Inbox,
  Lock,
  MailCheck,
  MessageSquare,
  Pencil,
  RotateCcw,
  Send,
  UserRound,
  type LucideIcon,
} from 'lucide-react';
import type { Case, HistoryEntry, Step } from '../../../../protos/generated/requests.ts';
import { formatDay } from '../../../shared/dates.ts';
import { OUTCOME_NAMES } from '../../../shared/vocabulary.ts';
import { CHANNEL_NAMES } from '../collections.ts';

interface Telling {
  icon: LucideIcon;
  /** Follows the name of whoever took the step. */
  did: (entry: HistoryEntry, record: Case) => string;
  /** Set for a step whose words and files are shown under it. */
  voice?: 'requester' | 'organisation' | 'internal';
}

export const TELLINGS: Record<Step, Telling> = {
  RECEIVED: {
    icon: Inbox,
    did: (_entry, { channel, receivedOn }) =>
      channel === 'WEB'
        ? 'sent this from the request page'
        : `logged this as received on ${formatDay(receivedOn)} (${CHANNEL_NAMES[channel].toLowerCase()})`,
  },
  EMAIL_CONFIRMED: { icon: MailCheck, did: () => 'confirmed the email address' },
  ASSIGNED: { icon: UserRound, did: ({ from, to }) => `reassigned this from ${from} to ${to}` },
  STATUS_CHANGED: {
    icon: ArrowRightLeft,
    did: ({ from, to }) => `changed the status from ${from} to ${to}`,
  },
  NOTE: { icon: Lock, did: () => 'added an internal note', voice: 'internal' },
  REPLY: { icon: Send, did: () => 'replied to the requester', voice: 'organisation' },
  REQUESTER_MESSAGE: { icon: MessageSquare, did: () => 'wrote to you', voice: 'requester' },
  CLOSED: {
    icon: CircleCheck,
    did: ({ outcome }) => `closed this as ${outcome && OUTCOME_NAMES[outcome].toLowerCase()}`,
    voice: 'organisation',
  },
  REOPENED: { icon: RotateCcw, did: () => 'reopened this', voice: 'internal' },
  FILE_COLLECTED: {
    icon: Download,
    did: ({ files }) => `downloaded ${files.map(({ name }) => name).join(', ')}`,
  },
  CONTACT_CORRECTED: {
    icon: Pencil,
    did: ({ from, to }) => `corrected the contact details from ${from} to ${to}`,
  },
};
