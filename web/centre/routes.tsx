import { Navigate, type RouteObject } from 'react-router';
import { caseKindValues, type CaseKind } from '../../protos/generated/requests.ts';
import { Confirmation } from './intake/confirmation.tsx';
import { FLOW_PATHS } from './intake/flow.ts';
import { Intake } from './intake/intake.tsx';
import { AboutStep } from './intake/steps/about-step.tsx';
import { CodeStep } from './intake/steps/code-step.tsx';
import { DetailsStep } from './intake/steps/details-step.tsx';
import { EmailStep } from './intake/steps/email-step.tsx';
import { NomineesStep } from './intake/steps/nominees-step.tsx';
import { ReviewStep } from './intake/steps/review-step.tsx';
import { TypeStep } from './intake/steps/type-step.tsx';
import { Broken, UnknownLink, UnknownPage } from './site/dead-ends.tsx';
import { Home } from './site/home.tsx';
import { Site } from './site/site.tsx';
import { CaseList } from './tracking/case-list.tsx';
import { CasePage } from './tracking/case-page.tsx';
import { Tracking } from './tracking/tracking.tsx';

function flow(kind: CaseKind): RouteObject {
  const steps: RouteObject[] = [
    { path: 'type', element: <TypeStep /> },
    { path: 'email', element: <EmailStep /> },
    { path: 'email/code', element: <CodeStep /> },
    { path: 'about', element: <AboutStep /> },
    { path: 'details', element: <DetailsStep /> },
    { path: 'nominees', element: <NomineesStep /> },
    { path: 'review', element: <ReviewStep /> },
  ];
  return {
    path: FLOW_PATHS[kind],
    children: [
      { index: true, element: <Navigate to="review" replace /> },
      { element: <Intake key={kind} kind={kind} />, children: steps },
      { path: 'sent', element: <Confirmation kind={kind} /> },
    ],
  };
}

export const routes: RouteObject[] = [
  {
    path: '/request/:key',
    element: <Site />,
    errorElement: <Broken />,
    children: [
      { index: true, element: <Home /> },
      ...caseKindValues.map(flow),
      {
        path: 'track',
        element: <Tracking />,
        children: [
          { index: true, element: <CaseList /> },
          { path: ':reference', element: <CasePage /> },
        ],
      },
      { path: '*', element: <UnknownPage /> },
    ],
  },
  { path: '*', element: <UnknownLink /> },
];
