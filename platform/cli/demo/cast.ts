/** The demo's organisations and cases. Every business, person, address and number is fictional. */
import type { Draft } from '../../../protos/contract.ts';
import type {
  Channel,
  Nominee,
  Outcome,
  RequestType,
  UpdateDeskSettingsRequest,
} from '../../../protos/generated/requests.ts';

/** How far a case has got. Each stage is played through the real services. */
export type Stage =
  | 'new'
  | 'unconfirmed'
  | 'working'
  | 'reassigned'
  | 'asked'
  | 'answered'
  | 'escalated'
  | 'reopened'
  | Outcome;

export interface DemoCase {
  daysAgo: number;
  name: string;
  mailbox: string;
  /** Left out for a grievance. */
  requestType?: RequestType;
  comment: string;
  stage: Stage;
  /** Days from receipt to the last step. */
  took?: number;
  channel?: Channel;
  nominees?: Draft<Nominee>[];
}

export interface DemoOrganisation {
  businessName: string;
  industry: string;
  domain: string;
  admin: string;
  worker: string;
  reader: string;
  settings: Draft<UpdateDeskSettingsRequest>;
  cases: DemoCase[];
}

const ACCESS = 'Please send me a summary of the personal data that you hold about me.';
const ERASURE = 'I have closed my account. Please erase my personal data.';
const MARKETING = 'I still get offers by SMS although I asked you to stop.';

// prettier-ignore
const SHOP_CASES: DemoCase[] = [
  { daysAgo: 80, name: 'Farhan Qureshi', mailbox: 'farhan', requestType: 'ACCESS', comment: ACCESS, stage: 'FULFILLED', took: 9 },
  { daysAgo: 74, name: 'Lakshmi Iyer', mailbox: 'lakshmi', requestType: 'ERASURE', comment: ERASURE, stage: 'PARTLY_FULFILLED', took: 34 },
  { daysAgo: 66, name: 'Tenzin', mailbox: 'tenzin', comment: MARKETING, stage: 'FULFILLED', took: 4 },
  { daysAgo: 58, name: 'Vikram Rathore', mailbox: 'vikram', requestType: 'ERASURE', comment: 'Erase my invoices from last year.', stage: 'REFUSED', took: 6 },
  { daysAgo: 51, name: 'Maria D’Souza', mailbox: 'maria', requestType: 'CORRECTION', comment: 'My surname is misspelt on my orders.', stage: 'WITHDRAWN', took: 2 },
  { daysAgo: 41, name: 'Gurpreet Kaur', mailbox: 'gurpreet', requestType: 'ACCESS', comment: ACCESS, stage: 'escalated', channel: 'POST' },
  { daysAgo: 36, name: 'Sourav Ghosh', mailbox: 'sourav', comment: 'A courier read out my order to my neighbour.', stage: 'escalated' },
  { daysAgo: 33, name: 'प्रिया शर्मा', mailbox: 'priya', requestType: 'CORRECTION', comment: 'कृपया मेरा पता बदल दीजिए। मैं अब पुणे में रहती हूँ।', stage: 'working' },
  { daysAgo: 28, name: 'Anil Thomas', mailbox: 'anil', requestType: 'ERASURE', comment: ERASURE, stage: 'reopened', took: 12 },
  { daysAgo: 25, name: 'கவிதா', mailbox: 'kavitha', requestType: 'ACCESS', comment: 'என்னைப் பற்றி உங்களிடம் உள்ள தகவல்களை அனுப்புங்கள்.', stage: 'asked' },
  { daysAgo: 21, name: 'Nisha Patel', mailbox: 'nisha', comment: MARKETING, stage: 'asked', channel: 'PHONE' },
  { daysAgo: 16, name: 'Joseph Lalrinsanga', mailbox: 'joseph', requestType: 'WITHDRAW_CONSENT', comment: 'Stop using my purchases to pick offers for me.', stage: 'reassigned' },
  { daysAgo: 12, name: 'Rina Das', mailbox: 'rina', requestType: 'ACCESS', comment: ACCESS, stage: 'answered' },
  { daysAgo: 10, name: 'Rina Das', mailbox: 'rina', requestType: 'ACCESS', comment: 'Sending this again in case the first was lost.', stage: 'DUPLICATE' },
  { daysAgo: 8, name: 'Harish Gowda', mailbox: 'harish', comment: 'Your app asks for my contacts and does not say why.', stage: 'working' },
  { daysAgo: 5, name: 'Savitri Devi', mailbox: 'savitri', requestType: 'NOMINATION', comment: 'My daughter should act for me if I cannot.', stage: 'new', nominees: [{ name: 'Asha Devi', relationship: 'Daughter', email: 'asha@example.com' }] },
  { daysAgo: 3, name: 'Joseph Lalrinsanga', mailbox: 'joseph', requestType: 'WITHDRAW_CONSENT', comment: 'Is there any news of my request?', stage: 'new' },
  { daysAgo: 2, name: 'عائشہ خان', mailbox: 'ayesha', comment: 'مجھے کسی اور کا بل بھیجا گیا ہے۔', stage: 'new' },
  { daysAgo: 1, name: 'Deepak Nair', mailbox: 'deepak', requestType: 'ERASURE', comment: ERASURE, stage: 'unconfirmed' },
];

// prettier-ignore
const CLINIC_CASES: DemoCase[] = [
  { daysAgo: 40, name: 'Mohan Rao', mailbox: 'mohan', requestType: 'ACCESS', comment: ACCESS, stage: 'FULFILLED', took: 5 },
  { daysAgo: 9, name: 'Zoya Ansari', mailbox: 'zoya', comment: 'My test results went to my old email address.', stage: 'working' },
  { daysAgo: 2, name: 'Bhavna Joshi', mailbox: 'bhavna', requestType: 'CORRECTION', comment: 'My date of birth is wrong on my card.', stage: 'new' },
];

export const ORGANISATIONS: DemoOrganisation[] = [
  {
    businessName: 'Kaveri Stores (fictional)',
    industry: 'E-commerce',
    domain: 'kaveri.example',
    admin: 'Arjun Mehta',
    worker: 'Kavita Rao',
    reader: 'Imran Sheikh',
    settings: {
      grievancePeriod: { length: 1, unit: 'MONTHS' },
      identifiers: [{ label: 'Customer number', hint: 'It is at the top of any invoice.' }],
    },
    cases: SHOP_CASES,
  },
  {
    businessName: 'Nilgiri Clinic (fictional)',
    industry: 'Healthcare',
    domain: 'nilgiri.example',
    admin: 'Meera Menon',
    worker: 'Daniel George',
    reader: 'Pooja Singh',
    settings: { requestPeriod: { length: 15, unit: 'DAYS' } },
    cases: CLINIC_CASES,
  },
];

export const CLOSING_WORDS: Record<Outcome, string> = {
  FULFILLED: 'We have done what you asked. A record of it is attached.',
  PARTLY_FULFILLED: 'We have erased your profile. Tax law has us keep your invoices.',
  REFUSED: 'Tax law has us keep these invoices, so we cannot erase them yet.',
  WITHDRAWN: 'You told us by phone that you no longer need this.',
  DUPLICATE: 'We are already working on your earlier request, and will answer there.',
};
