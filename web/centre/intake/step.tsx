import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { FieldProblem } from '../../shared/api.ts';
import { Form, Submit } from '../kit/form.tsx';
import { Heading } from '../kit/heading.tsx';
import { formWords } from '../words/forms.ts';
import { useFlow } from './intake.tsx';

interface StepProps {
  title: string;
  lead?: string;
  alsoCheck?: () => FieldProblem[];
  /** With `buttons`, for a step that does more than go on to the next. */
  onContinue?: (action: string) => unknown;
  buttons?: ReactNode;
  children: ReactNode;
}

export function Step(props: StepProps): ReactNode {
  const { title, lead, alsoCheck, onContinue, buttons, children } = props;
  const flow = useFlow();
  const navigate = useNavigate();

  function submit(action: string): unknown {
    flow.settle();
    return onContinue ? onContinue(action) : navigate(flow.next);
  }

  return (
    <Form
      initialProblems={flow.refused}
      check={() => [...flow.check(), ...(alsoCheck?.() ?? [])]}
      onSubmit={submit}
    >
      <Heading caption={flow.caption}>{title}</Heading>
      {lead && <p className="lead">{lead}</p>}
      {children}
      {buttons ?? <Submit>{formWords.continue}</Submit>}
    </Form>
  );
}
