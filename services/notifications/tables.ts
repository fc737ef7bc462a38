import type { Reader, Transaction } from '../../platform/database/database.ts';
import type { Flag } from '../../platform/database/schema.ts';
import type { ServiceContext } from '../../platform/service.ts';

export interface KeyRow {
  kind: 'mail' | 'notification';
  messageKey: string;
  seenAt: string;
}

/** A mail that has not gone yet. */
export interface MailRow {
  id: string;
  organisationId: string;
  /** Lane 0, for mail that expires, is emptied before lane 1. */
  lane: 0 | 1;
  createdAt: string;
  expiresAt: string | null;
  /** How often the server has put this mail off, and until when. */
  deferrals: number;
  retryAt: string | null;
  sealed: string;
}

/** Marks in a user's run of notifications, so that "all of them" is a change to one row. */
export interface InboxRow {
  organisationId: string;
  userId: string;
  lastPosition: number;
  readUpTo: number;
  emailedUpTo: number;
  awaitsEmail: Flag;
  /** No email goes to the user before this. */
  quietUntil: string;
}

export interface NotificationRow {
  organisationId: string;
  userId: string;
  /** From 1 in each inbox. */
  position: number;
  id: string;
  title: string;
  searchKey: string;
  path: string;
  createdAt: string;
  /** Marked singly. Everything up to the inbox's `readUpTo` is read as well. */
  isRead: Flag;
}

export interface Tables {
  messageKeys: KeyRow;
  mails: MailRow;
  inboxes: InboxRow;
  notifications: NotificationRow;
}

export type Context = ServiceContext<Tables>;
export type Db = Reader<Tables>;
export type Tx = Transaction<Tables>;
