import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import type { User } from '../../../protos/generated/identity.ts';
import type { Role } from '../../../protos/generated/platform.ts';
import { fullName } from '../../shared/vocabulary.ts';
import type { Actions } from '../kit/action-menu.tsx';
import { PageHeader } from '../kit/page-header.tsx';
import { optionsOf } from '../kit/select.tsx';
import { DataTable } from '../kit/table/data-table.tsx';
import { ActiveFilter, isActiveIn, SearchFilter, SelectFilter } from '../kit/table/filters.tsx';
import { useListState } from '../kit/table/list-state.ts';
import { useRows } from '../kit/table/use-rows.ts';
import { useDialog } from '../kit/use-dialog.ts';
import { useSession } from '../session/session.ts';
import { AddUserButton } from './add-user.tsx';
import { SYSTEM_USER_COLUMNS, USER_COLUMNS } from './columns.tsx';
import { DeactivateDialog, DeleteDialog } from './departure-dialogs.tsx';
import { EditDialog, ForceChangeDialog, ReactivateDialog, ResetLinkDialog } from './dialogs.tsx';
import { ORGANISATION_ROLES, useDirectory } from './directory.ts';

const OF_ORGANISATION = {
  title: 'Users',
  description: 'The people who can sign in to your organisation, and what each may do.',
  columns: USER_COLUMNS,
};

const OF_PLATFORM = {
  title: 'System users',
  description:
    'The admins of this platform. They manage organisations, and cannot see their cases.',
  columns: SYSTEM_USER_COLUMNS,
};

/** An organisation's users for its admins, and the system users for theirs. */
export default function UsersPage(): ReactNode {
  const { profile } = useSession();
  const { listUsers, organisationId } = useDirectory();
  const { title, description, columns } = organisationId ? OF_ORGANISATION : OF_PLATFORM;
  const dialog = useDialog();
  const list = useListState({ filters: ['role', 'status'], sort: 'name' });
  const query = useRows('users', listUsers, {
    ...list.request,
    role: (list.filters.role || undefined) as Role | undefined,
    isActive: isActiveIn(list),
  });

  function actions(user: User): Actions {
    const { can, isActive } = user;
    const offersForcing =
      Boolean(organisationId) &&
      can.resetPassword &&
      !user.mustChangePassword &&
      user.id !== profile.id;
    return [
      { label: 'Edit', run: dialog.opener(EditDialog, user) },
      can.resetPassword && { label: 'Send reset link', run: dialog.opener(ResetLinkDialog, user) },
      offersForcing && {
        label: 'Force password change',
        run: dialog.opener(ForceChangeDialog, user),
      },
      !isActive && { label: 'Reactivate', run: dialog.opener(ReactivateDialog, user) },
      isActive &&
        can.deactivate && { label: 'Deactivate', run: dialog.opener(DeactivateDialog, user) },
      can.delete && { label: 'Delete', destructive: true, run: dialog.opener(DeleteDialog, user) },
    ];
  }

  return (
    <>
      <PageHeader
        title={title}
        description={description}
        actions={<AddUserButton dialog={dialog} />}
      />
      <DataTable
        label={title}
        query={query}
        list={list}
        columns={columns}
        rowName={fullName}
        rowActions={actions}
        filters={
          <>
            <SearchFilter list={list} label="Search by name or email" />
            {organisationId && (
              <SelectFilter
                list={list}
                name="role"
                label="Role"
                blank="Any role"
                options={optionsOf(ORGANISATION_ROLES)}
              />
            )}
            <ActiveFilter list={list} />
          </>
        }
        empty={{ icon: Users, title: 'No users', text: 'Choose “Add user” to add a colleague.' }}
      />
      {dialog.element}
    </>
  );
}
