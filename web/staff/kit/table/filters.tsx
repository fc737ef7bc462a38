/** The controls for a data table's `filters`. Each reads and writes the list's state. */
import { Box, OutlinedInput } from '@mui/material';
import { Search } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { optionsOf, Select, type Option } from '../select.tsx';
import type { ListState } from './list-state.ts';

const TYPING_PAUSE = 300;

/** What is being typed, passed on at a pause. It follows when Back or Clear changes the value. */
function useDraft(value: string, commit: (text: string) => void): [string, (text: string) => void] {
  const [draft, setDraft] = useState(value);
  const [seen, setSeen] = useState(value);
  if (value !== seen) {
    setSeen(value);
    setDraft(value);
  }
  const onPause = useEffectEvent(() => commit(draft));
  useEffect(() => {
    if (draft === value) return undefined;
    const timer = setTimeout(onPause, TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [draft, value]);
  return [draft, setDraft];
}

export function SearchFilter({ list, label }: { list: ListState; label: string }): ReactNode {
  const { search } = list.request;
  // Refining a search is one step in the browser's history, not one for each pause.
  const [draft, setDraft] = useDraft(search, (text) =>
    list.set({ search: text }, { replace: Boolean(search && text) }),
  );
  return (
    <OutlinedInput
      type="search"
      value={draft}
      onChange={(event) => setDraft(event.target.value)}
      placeholder={label}
      inputProps={{ 'aria-label': label, maxLength: 254 }}
      startAdornment={<Box component={Search} sx={{ mr: 1, color: 'text.secondary' }} />}
      sx={{ flex: '1 1 260px', maxWidth: { sm: 360 } }}
    />
  );
}

interface FilterProps<Filter extends string> {
  list: ListState<Filter>;
  name: NoInfer<Filter>;
  label: string;
}

const FILTER_WIDTH = { flex: { xs: '1 1 auto', sm: '0 1 auto' }, maxWidth: { sm: 220 } };

/** `blank` reads like "All roles". A filter that always has a value needs none. */
export function SelectFilter<Filter extends string>(
  props: FilterProps<Filter> & { options: Option[]; blank?: string },
): ReactNode {
  const { list, name, label, options, blank } = props;
  return (
    <Select
      options={options}
      blank={blank}
      value={list.filters[name]}
      onChange={(event) => (list as ListState).set({ [name]: event.target.value })}
      inputProps={{ 'aria-label': label }}
      sx={FILTER_WIDTH}
    />
  );
}

export function DateFilter<Filter extends string>({
  list,
  name,
  label,
}: FilterProps<Filter>): ReactNode {
  const [draft, setDraft] = useDraft(list.filters[name], (day) =>
    (list as ListState).set({ [name]: day }),
  );
  return (
    <OutlinedInput
      type="date"
      value={draft}
      onChange={(event) => setDraft(event.target.value)}
      inputProps={{ 'aria-label': label, max: '9999-12-31' }}
      startAdornment={
        <Box sx={{ mr: 1, color: 'text.secondary', whiteSpace: 'nowrap' }}>{label}</Box>
      }
      sx={{ flex: { xs: '1 1 220px', sm: '0 1 auto' } }}
    />
  );
}

const ACTIVITY = optionsOf({ active: 'Active', inactive: 'Inactive' });

export function ActiveFilter({ list }: { list: ListState<'status'> }): ReactNode {
  return (
    <SelectFilter list={list} name="status" label="Status" blank="Any status" options={ACTIVITY} />
  );
}

/** What `ActiveFilter` asks for, as list calls take it. */
export function isActiveIn({ filters }: ListState<'status'>): boolean | undefined {
  return filters.status ? filters.status === 'active' : undefined;
}
