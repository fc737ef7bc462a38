import {
  ButtonBase,
  Checkbox,
  Link,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
} from '@mui/material';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { Link as RouterLink, useNavigate } from 'react-router';
import { ActionMenu, type Actions } from '../action-menu.tsx';
import { Unseen } from '../unseen.tsx';
import type { ListState } from './list-state.ts';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** The server's key for sorting by it. */
  sort?: string;
  align?: 'right';
}

export interface Selection<Row> {
  ids: string[];
  onChange: (ids: string[]) => void;
  allows?: (row: Row) => boolean;
}

export interface RowsProps<Row> {
  /** Names the table to a screen reader. */
  label: string;
  /** The first heads its row, and carries the row's link. */
  columns: Column<Row>[];
  /** Tells one row's controls from another's, as in "Actions for Kavita Rao". */
  rowName: (row: Row) => string;
  rowLink?: (row: Row) => string;
  rowActions?: (row: Row) => Actions;
  selection?: Selection<Row>;
  /** Without it the table neither sorts nor pages. */
  list?: ListState;
}

const SORT_ICONS = { ascending: ArrowUp, descending: ArrowDown, none: ChevronsUpDown };

function Heading<Row>({ column, list }: { column: Column<Row>; list?: ListState }): ReactNode {
  const { header, sort, align } = column;
  if (!sort || !list) return <TableCell align={align}>{header}</TableCell>;

  const order =
    ({ [sort]: 'ascending', [`-${sort}`]: 'descending' } as const)[list.request.sort] ?? 'none';
  const Icon = SORT_ICONS[order];
  return (
    <TableCell align={align} aria-sort={order}>
      <ButtonBase
        onClick={() => list.set({ sort: order === 'ascending' ? `-${sort}` : sort })}
        sx={{
          font: 'inherit',
          gap: 0.5,
          borderRadius: 0.5,
          color: order === 'none' ? 'inherit' : 'text.primary',
        }}
      >
        {header}
        <Icon style={{ width: 13, height: 13 }} />
      </ButtonBase>
    </TableCell>
  );
}

/** Selects or clears some rows together: one row, or all on the page. */
function Selector<Row extends { id: string }>(props: {
  label: string;
  rows: Row[];
  selection: Selection<Row>;
}): ReactNode {
  const { ids: selected, onChange, allows = () => true } = props.selection;
  const ids = props.rows.filter(allows).map(({ id }) => id);
  const others = selected.filter((id) => !ids.includes(id));
  const isChecked = ids.length > 0 && ids.every((id) => selected.includes(id));
  return (
    <TableCell className="select">
      <Checkbox
        checked={isChecked}
        disabled={ids.length === 0}
        onChange={() => onChange(isChecked ? others : [...others, ...ids])}
        slotProps={{ input: { 'aria-label': props.label } }}
      />
    </TableCell>
  );
}

/** The whole row follows its link, unless the click was for a control, a menu or selecting text. */
function isPlainClick({ target, currentTarget }: MouseEvent): boolean {
  const element = target as Element;
  const isControl = element.closest('a, button, .select, .actions');
  return currentTarget.contains(element) && !isControl && !getSelection()?.toString();
}

function BodyRow<Row extends { id: string }>({
  row,
  ...table
}: RowsProps<Row> & { row: Row }): ReactNode {
  const {
    columns: [first, ...rest],
    rowName,
    rowActions,
    selection,
  } = table;
  const navigate = useNavigate();
  const link = table.rowLink?.(row);
  return (
    <TableRow
      hover={Boolean(link)}
      selected={selection?.ids.includes(row.id)}
      onClick={(event) => link && isPlainClick(event) && navigate(link)}
      sx={{ cursor: link && 'pointer' }}
    >
      {selection && (
        <Selector label={`Select ${rowName(row)}`} rows={[row]} selection={selection} />
      )}
      <TableCell component="th" scope="row" sx={{ fontWeight: 500 }}>
        {link ? (
          <Link component={RouterLink} to={link}>
            {first?.cell(row)}
          </Link>
        ) : (
          first?.cell(row)
        )}
      </TableCell>
      {rest.map(({ header, cell, align }) => (
        <TableCell key={header} align={align} data-label={header}>
          <div>{cell(row)}</div>
        </TableCell>
      ))}
      {rowActions && (
        <TableCell className="actions">
          <ActionMenu label={`Actions for ${rowName(row)}`} actions={rowActions(row)} />
        </TableCell>
      )}
    </TableRow>
  );
}

export function Rows<Row extends { id: string }>({
  rows,
  ...table
}: RowsProps<Row> & { rows: Row[] }): ReactNode {
  const { label, columns, list, selection, rowActions } = table;
  return (
    <Table aria-label={label}>
      <TableHead>
        <TableRow>
          {selection && (
            <Selector label="Select all on this page" rows={rows} selection={selection} />
          )}
          {columns.map((column) => (
            <Heading key={column.header} column={column} list={list} />
          ))}
          {rowActions && (
            <TableCell className="actions">
              <Unseen>Actions</Unseen>
            </TableCell>
          )}
        </TableRow>
      </TableHead>
      <TableBody>
        {rows.map((row) => (
          <BodyRow key={row.id} row={row} {...table} />
        ))}
      </TableBody>
    </Table>
  );
}
