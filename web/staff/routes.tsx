import type { ComponentType } from 'react';
import { Outlet, ScrollRestoration, type RouteObject } from 'react-router';
import { Loading } from './kit/loaded.tsx';
import { CrashPage, NotFoundPage } from './kit/problem-pages.tsx';
import { Allowed, Home, SignedIn } from './session/gates.tsx';
import { Shell } from './shell/shell.tsx';

/** A page's code is fetched when it is first opened. */
function page(path: string, load: () => Promise<{ default: ComponentType }>): RouteObject {
  return { path, lazy: async () => ({ Component: (await load()).default }) };
}

const organisationPortal: RouteObject[] = [
  page('', () => import('./dashboard/dashboard-page.tsx')),
  page('dpr', () => import('./cases/list/cases-page.tsx')),
  page('dpr/:id', () => import('./cases/detail/case-page.tsx')),
  page('grievances', () => import('./cases/list/cases-page.tsx')),
  page('grievances/:id', () => import('./cases/detail/case-page.tsx')),
  page('profile', () => import('./profile/profile-page.tsx')),
  {
    element: <Allowed to="manageUsers" />,
    children: [page('users', () => import('./users/users-page.tsx'))],
  },
  {
    element: <Allowed to="manageSettings" />,
    children: [page('settings', () => import('./settings/settings-page.tsx'))],
  },
];

const adminPortal: RouteObject[] = [
  page('', () => import('./admin/dashboard-page.tsx')),
  page('organisations', () => import('./admin/organisations/organisations-page.tsx')),
  page('users', () => import('./users/users-page.tsx')),
  page('industries', () => import('./admin/industries/industries-page.tsx')),
  page('statuses', () => import('./admin/statuses/statuses-page.tsx')),
  page('profile', () => import('./profile/profile-page.tsx')),
];

const portals: RouteObject = {
  // Inside the shell, so that a page which fails leaves the navigation working.
  errorElement: <CrashPage />,
  children: [
    { path: '/app', element: <Allowed to="useDesk" />, children: organisationPortal },
    { path: '/admin', element: <Allowed to="managePlatform" />, children: adminPortal },
    { path: '*', element: <NotFoundPage /> },
  ],
};

export const routes: RouteObject[] = [
  {
    element: (
      <>
        <Outlet />
        <ScrollRestoration />
      </>
    ),
    errorElement: (
      <main>
        <CrashPage />
      </main>
    ),
    hydrateFallbackElement: <Loading />,
    children: [
      page('/login', () => import('./sign-in/sign-in-page.tsx')),
      page('/admin/login', () => import('./sign-in/sign-in-page.tsx')),
      page('/forgot-password', () => import('./sign-in/forgot-password-page.tsx')),
      page('/reset-password', () => import('./sign-in/reset-password-page.tsx')),
      page('/change-password', () => import('./sign-in/change-password-page.tsx')),
      {
        element: <SignedIn />,
        children: [
          { path: '/', element: <Home /> },
          page('/signed-in', () => import('./sign-in/signed-in-page.tsx')),
          { element: <Shell />, children: [portals] },
        ],
      },
    ],
  },
];
