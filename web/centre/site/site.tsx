import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Outlet, useParams } from 'react-router';
import { IntakeService } from '../../../protos/generated/requests.ts';
import { api, hasCode } from '../../shared/api.ts';
import { Pending } from '../kit/pending.tsx';
import { confirmedEmailQuery } from '../requester/session.ts';
import { SignOut } from '../requester/sign-out.tsx';
import { siteWords } from '../words/site.ts';
import { SiteContext } from './context.ts';
import { UnknownLink } from './dead-ends.tsx';
import { Frame } from './frame.tsx';
import { PrivacyContact } from './privacy-contact.tsx';

/** One organisation's public pages. */
export function Site(): ReactNode {
  const { key: organisationKey = '' } = useParams();
  const session = useQuery(confirmedEmailQuery(organisationKey));
  const request = useQuery({
    queryKey: ['page', organisationKey],
    queryFn: () => api(IntakeService).getRequestPage({ organisationKey }),
  });

  if (hasCode(request.error, 'NOT_FOUND')) return <UnknownLink />;
  if (!request.data || !session.isFetched) {
    return (
      <Frame>
        <Pending query={request} />
      </Frame>
    );
  }

  const page = request.data;
  const home = `/request/${organisationKey}`;
  const confirmedEmail = session.data ?? '';
  const brand = (
    <Link to={home}>
      <strong>{page.businessName}</strong> <span>{siteWords.name}</span>
    </Link>
  );

  return (
    <SiteContext value={{ organisationKey, home, page, confirmedEmail }}>
      <Frame brand={brand} account={confirmedEmail && <SignOut />} footer={<PrivacyContact />}>
        <Outlet />
      </Frame>
    </SiteContext>
  );
}
