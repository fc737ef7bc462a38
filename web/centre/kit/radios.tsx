import type { ReactNode } from 'react';
import { FieldError } from './field.tsx';
import { useProblem } from './problems.ts';

interface RadiosProps<Value> {
  name: string;
  legend: string;
  options: { value: Value; label: string; hint: ReactNode }[];
  value: Value | undefined;
  onChange: (value: Value) => void;
}

/** For a page's only question, which its heading has already asked. */
export function Radios<Value extends string>(props: RadiosProps<Value>): ReactNode {
  const { name, legend, options, value, onChange } = props;
  const problem = useProblem(name);

  return (
    <fieldset
      className={problem ? 'field invalid' : 'field'}
      aria-describedby={problem && `${name}-error`}
    >
      <legend className="unseen">{legend}</legend>
      {problem && <FieldError id={`${name}-error`}>{problem}</FieldError>}
      {options.map((option, index) => {
        // The error summary links to the first.
        const id = index === 0 ? name : `${name}-${index}`;
        return (
          <div className="choice" key={option.value}>
            <input
              type="radio"
              id={id}
              name={name}
              checked={option.value === value}
              aria-describedby={`${id}-hint`}
              onChange={() => onChange(option.value)}
            />
            <label htmlFor={id}>{option.label}</label>
            <p className="hint" id={`${id}-hint`}>
              {option.hint}
            </p>
          </div>
        );
      })}
    </fieldset>
  );
}
