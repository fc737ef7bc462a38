import type { ReactNode } from 'react';
import { formatPhone } from '../../shared/vocabulary.ts';
import { siteWords } from '../words/site.ts';
import { useSite } from './context.ts';

/** On every page, so that it is beside every reply (rule 9). */
export function PrivacyContact(): ReactNode {
  const { businessName, privacyContact } = useSite().page;
  const { name, email, phone } = privacyContact;
  return (
    <section>
      <h2>{siteWords.contact.title}</h2>
      <p>{siteWords.contact.lead(businessName)}</p>
      <address>
        <strong>{name}</strong>
        <a href={`mailto:${email}`}>{email}</a>
        {phone && <a href={`tel:${phone}`}>{formatPhone(phone)}</a>}
      </address>
    </section>
  );
}
