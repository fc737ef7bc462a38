import type { ReactNode } from 'react';
import { CASE_LIMITS } from '../../../shared/limits.ts';
import { useAttachments } from '../../kit/attachments.ts';
import { TextArea } from '../../kit/field.tsx';
import { FileField } from '../../kit/file-field.tsx';
import { intakeWords, topicOf } from '../../words/intake.ts';
import { useFlow } from '../intake.tsx';
import { Step } from '../step.tsx';

const words = intakeWords.details;

export function DetailsStep(): ReactNode {
  const { answers } = useFlow();
  const attachments = useAttachments(answers);
  const { question, hint } = topicOf(answers.value);

  return (
    <Step title={question} lead={hint} alsoCheck={attachments.check}>
      <TextArea
        name="comment"
        label={words.label}
        hint={words.caution}
        max={CASE_LIMITS.comment}
        value={answers.value.comment}
        onChange={(comment) => answers.change({ comment })}
      />
      <FileField attachments={attachments} />
    </Step>
  );
}
