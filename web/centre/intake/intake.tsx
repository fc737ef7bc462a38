import { useEffect, useState, type ReactNode } from 'react';
import { Navigate, Outlet, useMatch, useOutletContext, useSearchParams } from 'react-router';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import type { FieldProblem } from '../../shared/api.ts';
import { useStored, type Stored } from '../../shared/stored.ts';
import { BackLink } from '../kit/back-link.tsx';
import { prepareProof } from '../requester/bot-check.ts';
import { useSite } from '../site/context.ts';
import { intakeWords } from '../words/intake.ts';
import { BLANK_ANSWERS, type Answers } from './answers.ts';
import { CHECKS, FLOW_PATHS, stepAsking, stepsOf, type StepName } from './flow.ts';

export interface Flow {
  kind: CaseKind;
  answers: Stored<Answers>;
  /** The path below which the steps lie. */
  base: string;
  /** Where this step leads: on, or back to the review when the person came from it. */
  next: string;
  caption: string;
  check(): FieldProblem[];
  /** What the server refused among this step's answers. */
  refused: FieldProblem[];
  refuse(problems: FieldProblem[]): void;
  /** The person has been through this step again. */
  settle(): void;
}

export function useFlow(): Flow {
  return useOutletContext<Flow>();
}

/** Holds the answers, and keeps a person from passing a step that still needs one. */
export function Intake({ kind }: { kind: CaseKind }): ReactNode {
  const { organisationKey, home, page, confirmedEmail } = useSite();
  const answers = useStored(`${organisationKey}/${kind}`, {
    ...BLANK_ANSWERS,
    email: confirmedEmail,
  });
  const [refusals, setRefusals] = useState<FieldProblem[]>([]);
  const step = useMatch('/request/:key/:flow/:step/*')?.params.step as StepName;
  const isChanging = useSearchParams()[0].has('change');
  useEffect(prepareProof, []);

  const base = `${home}/${FLOW_PATHS[kind]}`;
  const steps = stepsOf(kind, answers.value);
  const position = steps.indexOf(step);
  const check = (name: StepName): FieldProblem[] => CHECKS[name](answers.value, page.identifiers);
  const refusedIn = (name: StepName): FieldProblem[] =>
    refusals.filter(({ field }) => stepAsking(field) === name);

  if (position < 0) return <Navigate to={`${base}/review`} replace />;
  const earlier = steps.slice(0, position);
  const unanswered = earlier.find((name) => check(name).length > 0);
  if (unanswered) return <Navigate to={`${base}/${unanswered}`} replace />;
  const toCorrect = step === 'review' && earlier.find((name) => refusedIn(name).length > 0);
  if (toCorrect) return <Navigate to={`${base}/${toCorrect}?change`} replace />;

  const previous = isChanging ? 'review' : earlier.at(-1);
  const flow: Flow = {
    kind,
    answers,
    base,
    next: `${base}/${isChanging ? 'review' : steps[position + 1]}`,
    caption: intakeWords.step(position + 1, steps.length),
    check: () => check(step),
    refused: refusedIn(step),
    refuse: setRefusals,
    settle: () => setRefusals(refusals.filter(({ field }) => stepAsking(field) !== step)),
  };

  return (
    <>
      <BackLink to={previous ? `${base}/${previous}` : home} />
      <Outlet context={flow} />
    </>
  );
}
