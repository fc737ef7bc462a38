import type { Letter } from '../mail/letter.ts';

export const MAX_LISTED = 20;

const INBOX_PATH = '/app';

export interface Digest {
  to: string;
  publicUrl: string;
  /** Newest first, and at most MAX_LISTED. */
  listed: { title: string; path: string }[];
  total: number;
}

function wording({ publicUrl, listed, total }: Digest): Pick<Letter, 'subject' | 'blocks'> {
  const [first] = listed;
  if (first && total === 1) {
    const link = { label: 'Open in ComplyArk', url: publicUrl + first.path };
    return { subject: first.title, blocks: [{ paragraph: first.title }, { link }] };
  }

  const news = `${total.toLocaleString('en-IN')} new notifications`;
  const blocks: Letter['blocks'] = [
    { paragraph: `You have ${news}.` },
    ...listed.map(({ title, path }) => ({ link: { label: title, url: publicUrl + path } })),
  ];
  if (total > listed.length) {
    const more = (total - listed.length).toLocaleString('en-IN');
    blocks.push({ link: { label: `See ${more} more in ComplyArk`, url: publicUrl + INBOX_PATH } });
  }
  return { subject: `${news} in ComplyArk`, blocks };
}

export function digestLetter(digest: Digest): Letter {
  const footer = 'You get this email because you have a ComplyArk account with your organisation.';
  return { to: digest.to, senderName: '', replyTo: '', footer, ...wording(digest) };
}
