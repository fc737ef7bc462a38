import { NativeSelect, OutlinedInput, type NativeSelectProps } from '@mui/material';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';

export interface Option {
  value: string;
  label: string;
}

/** Turns a table of names, such as `REQUEST_TYPE_NAMES`, into options. */
export function optionsOf(names: Record<string, string>): Option[] {
  return Object.entries(names).map(([value, label]) => ({ value, label }));
}

interface SelectProps extends NativeSelectProps {
  options: Option[];
  /** The words for choosing nothing. Without them, nothing is not on offer. */
  blank?: string;
}

/** The browser's own list, which phones and screen readers handle best. */
export function Select({ options, blank, ...select }: SelectProps): ReactNode {
  return (
    <NativeSelect input={<OutlinedInput />} IconComponent={ChevronDown} {...select}>
      {blank !== undefined && <option value="">{blank}</option>}
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </NativeSelect>
  );
}
