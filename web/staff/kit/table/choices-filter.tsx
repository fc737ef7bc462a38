import { Button, Menu, MenuItem } from '@mui/material';
import { ChevronDown, Square, SquareCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { tint } from '../../theme.ts';
import type { Option } from '../select.tsx';
import type { ListState } from './list-state.ts';

/** The values that a `ChoicesFilter` holds. */
export function choicesIn(filter: string): string[] {
  return filter.split(',').filter(Boolean);
}

interface ChoicesFilterProps<Filter extends string> {
  list: ListState<Filter>;
  name: NoInfer<Filter>;
  label: string;
  options: Option[];
  /** Reads like "Any status". */
  blank: string;
}

/** A filter that takes several values at once. */
export function ChoicesFilter<Filter extends string>(props: ChoicesFilterProps<Filter>): ReactNode {
  const { list, name, label, options, blank } = props;
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const chosen = choicesIn(list.filters[name]);
  const [first = blank, ...others] = options
    .filter(({ value }) => chosen.includes(value))
    .map((option) => option.label);
  const summary = others.length > 0 ? `${first} +${others.length}` : first;

  function toggle(value: string): void {
    const next = chosen.includes(value)
      ? chosen.filter((each) => each !== value)
      : [...chosen, value];
    (list as ListState).set({ [name]: next.join(',') });
  }

  return (
    <>
      <Button
        aria-label={`${label}: ${summary}`}
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        endIcon={<ChevronDown />}
        onClick={(event) => setAnchor(event.currentTarget)}
        sx={{
          flex: { xs: '1 1 130px', sm: '0 1 auto' },
          justifyContent: 'space-between',
          borderColor: tint('text.primary', 48),
          fontSize: { xs: '1rem', sm: '0.875rem' },
          fontWeight: 400,
        }}
      >
        {summary}
      </Button>
      <Menu open={anchor !== null} anchorEl={anchor} onClose={() => setAnchor(null)}>
        {options.map((option) => (
          <MenuItem
            key={option.value}
            role="menuitemcheckbox"
            aria-checked={chosen.includes(option.value)}
            onClick={() => toggle(option.value)}
          >
            {chosen.includes(option.value) ? <SquareCheck /> : <Square />}
            {option.label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
