import type { ReactNode } from 'react';
import { TextField } from '../../kit/field.tsx';
import { useSite } from '../../site/context.ts';
import { intakeWords } from '../../words/intake.ts';
import { answerTo } from '../answers.ts';
import { useFlow } from '../intake.tsx';
import { Step } from '../step.tsx';

const words = intakeWords.about;

export function AboutStep(): ReactNode {
  const { value, change } = useFlow().answers;
  const questions = useSite().page.identifiers;

  return (
    <Step title={words.title} lead={words.lead}>
      <TextField
        name="firstName"
        label={words.firstName}
        hint={words.firstNameHint}
        autoComplete="given-name"
        value={value.firstName}
        onChange={(firstName) => change({ firstName })}
      />
      <TextField
        name="lastName"
        label={words.lastName}
        optional
        autoComplete="family-name"
        value={value.lastName}
        onChange={(lastName) => change({ lastName })}
      />
      <TextField
        name="phone"
        label={words.phone}
        hint={words.phoneHint}
        optional
        type="tel"
        autoComplete="tel"
        value={value.phone}
        onChange={(phone) => change({ phone })}
      />
      {questions.map((question, index) => (
        <TextField
          key={question.label}
          name={`identifiers.${index}.value`}
          label={question.label}
          hint={question.hint}
          optional={!question.required}
          autoComplete="off"
          value={answerTo(question, value)}
          onChange={(typed) =>
            change({ identifiers: { ...value.identifiers, [question.label]: typed } })
          }
        />
      ))}
    </Step>
  );
}
