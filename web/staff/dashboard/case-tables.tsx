import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { CaseSummary } from '../../../protos/generated/requests.ts';
import { COLUMNS } from '../cases/columns.tsx';
import { ME } from '../cases/list/filters.ts';
import { Section } from '../kit/section.tsx';
import { useListState, type ListState } from '../kit/table/list-state.ts';
import { Rows, type Column } from '../kit/table/rows.tsx';
import { TableFrame } from '../kit/table/table-frame.tsx';
import { listOf, type Kind } from './kinds.ts';

const { reference, requester, type, status, assignee, due } = COLUMNS;
const MY_NEXT = 5;

type Row = CaseSummary & { path: string };

function rowsOf(cases: CaseSummary[], { path }: Kind): Row[] {
  return cases.map((summary) => ({ ...summary, path }));
}

interface CaseTableProps {
  title: string;
  description: string;
  /** Said in place of the description when there are no rows. */
  empty: string;
  actions?: ReactNode;
  rows: Row[];
  columns: Column<CaseSummary>[];
  list?: ListState;
}

/** The few rows are all at hand, so they are sorted here, and by due date alone. */
function CaseTable({
  title,
  description,
  empty,
  actions,
  rows,
  columns,
  list,
}: CaseTableProps): ReactNode {
  if (rows.length === 0) return <Section title={title} description={empty} />;
  return (
    <Section title={title} description={description} actions={actions} flush>
      <TableFrame>
        <Rows<Row>
          label={title}
          rows={list?.request.sort === '-dueOn' ? rows.toReversed() : rows}
          columns={columns.map((column) => (column === due ? due : { ...column, sort: undefined }))}
          list={list}
          rowName={(row) => row.reference}
          rowLink={(row) => `${row.path}/${row.id}`}
        />
      </TableFrame>
    </Section>
  );
}

export function EscalatedCases({ kind }: { kind: Kind }): ReactNode {
  const { many, hasTypes, escalated, overdue, whose } = kind;
  const list = useListState({ sort: 'dueOn' });
  const yours = whose === ME ? ' of yours' : '';
  const all = listOf(kind, { state: 'OVERDUE', assignee: whose, sort: 'dueOn' });

  return (
    <CaseTable
      title={`Escalated ${many}`}
      description={
        overdue > escalated.length
          ? `The ${escalated.length}${yours} that are longest overdue.`
          : `Those${yours} that are open and past their due date.`
      }
      empty={`No escalated ${many}: none${yours} is past its due date.`}
      actions={
        <Button size="small" component={Link} to={all}>
          {overdue > escalated.length
            ? `See all ${overdue.toLocaleString('en-IN')}`
            : 'Open the list'}
        </Button>
      }
      rows={rowsOf(escalated, kind)}
      columns={[reference, requester, ...(hasTypes ? [type] : []), status, assignee, due]}
      list={list}
    />
  );
}

export function MyNextCases({ kinds }: { kinds: Kind[] }): ReactNode {
  const rows = kinds
    .flatMap((kind) => rowsOf(kind.myNext, kind))
    .toSorted((one, other) => one.dueOn.localeCompare(other.dueOn));
  return (
    <CaseTable
      title="My next cases"
      description="Assigned to you, with the soonest due first."
      empty="Nothing is coming up for you."
      rows={rows.slice(0, MY_NEXT)}
      columns={[reference, requester, type, status, due]}
    />
  );
}
