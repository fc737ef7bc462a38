import { Button } from '@mui/material';
import { Compass, Lock, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { EmptyState } from './empty-state.tsx';

const toDashboard = (
  <Button component={Link} to="/">
    Go to the dashboard
  </Button>
);

export function NotFoundPage(): ReactNode {
  return (
    <EmptyState
      isPage
      icon={Compass}
      title="Page not found"
      text="The address may be mistyped, or what it led to may have been deleted."
      action={toDashboard}
    />
  );
}

export function ForbiddenPage(): ReactNode {
  return (
    <EmptyState
      isPage
      icon={Lock}
      title="Access denied"
      text="Your role does not include this page. If you need it, ask an admin."
      action={toDashboard}
    />
  );
}

/** The error boundary's page. Reloading also cures code that went missing in an upgrade. */
export function CrashPage(): ReactNode {
  return (
    <EmptyState
      isPage
      icon={TriangleAlert}
      title="This page could not be shown"
      text="Everything that you saved is safe. Check your connection, then reload the page."
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    />
  );
}
