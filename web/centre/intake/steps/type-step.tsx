import type { ReactNode } from 'react';
import type { RequestType } from '../../../../protos/generated/requests.ts';
import { Radios } from '../../kit/radios.tsx';
import { intakeWords, RIGHTS } from '../../words/intake.ts';
import { useFlow } from '../intake.tsx';
import { Step } from '../step.tsx';

const words = intakeWords.type;

const OPTIONS = Object.entries(RIGHTS).map(([type, { name, meaning, section }]) => ({
  value: type as RequestType,
  label: name,
  hint: (
    <>
      {meaning} <span className="section">{section}</span>
    </>
  ),
}));

export function TypeStep(): ReactNode {
  const { answers } = useFlow();
  return (
    <Step title={words.title} lead={words.hint}>
      <Radios
        name="requestType"
        legend={words.title}
        options={OPTIONS}
        value={answers.value.requestType}
        onChange={(requestType) => answers.change({ requestType })}
      />
    </Step>
  );
}
