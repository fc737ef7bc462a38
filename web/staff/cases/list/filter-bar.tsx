import type { ReactNode } from 'react';
import type { CaseState } from '../../../../protos/generated/requests.ts';
import { REQUEST_TYPE_NAMES } from '../../../shared/vocabulary.ts';
import { optionsOf } from '../../kit/select.tsx';
import { ChoicesFilter } from '../../kit/table/choices-filter.tsx';
import { DateFilter, SearchFilter, SelectFilter } from '../../kit/table/filters.tsx';
import type { ListState } from '../../kit/table/list-state.ts';
import { useColleagues, useStatuses } from '../choices.ts';
import { useCollection } from '../collections.ts';
import { ANYONE, ME, type Filter } from './filters.ts';

const STATES: Record<CaseState, string> = {
  OPEN: 'Open',
  OVERDUE: 'Overdue',
  DUE_SOON: 'Due in 7 days',
  CLOSED: 'Closed',
  ALL: 'Open and closed',
};

export function FilterBar({ list }: { list: ListState<Filter> }): ReactNode {
  const { hasTypes } = useCollection();
  const statuses = useStatuses().map(({ id, name }) => ({ value: id, label: name }));
  const assignees = [
    { value: ANYONE, label: 'Any assignee' },
    { value: ME, label: 'Assigned to me' },
    ...useColleagues().map(({ id, name }) => ({ value: id, label: name })),
  ];

  return (
    <>
      <SearchFilter list={list} label="Search name, email, phone or reference" />
      <SelectFilter list={list} name="state" label="Show" options={optionsOf(STATES)} />
      <ChoicesFilter
        list={list}
        name="status"
        label="Status"
        blank="Any status"
        options={statuses}
      />
      <SelectFilter list={list} name="assignee" label="Assigned to" options={assignees} />
      {hasTypes && (
        <SelectFilter
          list={list}
          name="type"
          label="Request type"
          blank="Any type"
          options={optionsOf(REQUEST_TYPE_NAMES)}
        />
      )}
      <DateFilter list={list} name="from" label="Received from" />
      <DateFilter list={list} name="to" label="Received to" />
    </>
  );
}
