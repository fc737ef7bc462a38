import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Nominee } from '../../../../protos/generated/requests.ts';
import { CASE_LIMITS } from '../../../shared/limits.ts';
import { EMAIL_KEYBOARD, TextField } from '../../kit/field.tsx';
import { formWords } from '../../words/forms.ts';
import { intakeWords } from '../../words/intake.ts';
import { BLANK_NOMINEE } from '../answers.ts';
import { useFlow } from '../intake.tsx';
import { Step } from '../step.tsx';

const words = intakeWords.nominees;

interface NomineeProps {
  index: number;
  nominee: Nominee;
  onChange: (nominee: Nominee) => void;
  onRemove?: () => void;
}

function NomineeFields({ index, nominee, onChange, onRemove }: NomineeProps): ReactNode {
  const title = words.numbered(index + 1);
  const field = (name: keyof Nominee) => ({
    name: `nominees.${index}.${name}`,
    value: nominee[name],
    onChange: (value: string) => onChange({ ...nominee, [name]: value }),
    // The browser would offer the person's own details.
    autoComplete: 'off',
  });

  return (
    <fieldset className="group stack">
      <legend>{title}</legend>
      <TextField {...field('name')} label={words.name} />
      <TextField {...field('relationship')} label={words.relationship} optional />
      <TextField {...field('email')} label={formWords.email.label} {...EMAIL_KEYBOARD} />
      <TextField {...field('phone')} label={intakeWords.about.phone} type="tel" />
      {onRemove && (
        <button type="button" className="link" onClick={onRemove}>
          {formWords.remove} <span className="unseen">{title}</span>
        </button>
      )}
    </fieldset>
  );
}

export function NomineesStep(): ReactNode {
  const { answers } = useFlow();
  const { nominees } = answers.value;

  /** Moves the focus to the last nominee, since the button pressed may be gone. */
  function resize(resized: Nominee[]): void {
    flushSync(() => answers.change({ nominees: resized }));
    document.getElementById(`nominees.${resized.length - 1}.name`)?.focus();
  }

  return (
    <Step title={words.title} lead={words.lead(CASE_LIMITS.nominees)}>
      {nominees.map((nominee, index) => (
        <NomineeFields
          key={index}
          index={index}
          nominee={nominee}
          onChange={(changed) => answers.change({ nominees: nominees.with(index, changed) })}
          onRemove={nominees.length > 1 ? () => resize(nominees.toSpliced(index, 1)) : undefined}
        />
      ))}
      {nominees.length < CASE_LIMITS.nominees && (
        <button
          type="button"
          className="button secondary"
          onClick={() => resize([...nominees, BLANK_NOMINEE])}
        >
          <Plus /> {words.add}
        </button>
      )}
    </Step>
  );
}
