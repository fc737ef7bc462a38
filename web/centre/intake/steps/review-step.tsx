import { useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { IntakeService, type Receipt } from '../../../../protos/generated/requests.ts';
import { api, hasCode } from '../../../shared/api.ts';
import { isSameEmail } from '../../kit/checks.ts';
import { Submit } from '../../kit/form.tsx';
import { Notice } from '../../kit/notice.tsx';
import { withProof } from '../../requester/bot-check.ts';
import { useSite } from '../../site/context.ts';
import { intakeWords } from '../../words/intake.ts';
import { submissionOf } from '../answers.ts';
import { stepAsking } from '../flow.ts';
import { useFlow } from '../intake.tsx';
import { useSent } from '../sent.ts';
import { Step } from '../step.tsx';
import { SubmissionSummary } from '../submission-summary.tsx';

const words = intakeWords.review;
const intake = api(IntakeService);

export function ReviewStep(): ReactNode {
  const { organisationKey, page, confirmedEmail } = useSite();
  const { kind, answers, base, refuse } = useFlow();
  const queries = useQueryClient();
  const { show } = useSent(kind);
  const { requestType } = answers.value;
  const submission = submissionOf(answers.value, page.identifiers);

  async function submit(): Promise<Receipt> {
    const { files, nominees, ...details } = submission;
    const request = { organisationKey, ...details, fileIds: files.map((file) => file.id) };
    return kind === 'GRIEVANCE'
      ? intake.submitGrievance(request, await withProof())
      : intake.submitRequest({ ...request, requestType, nominees }, await withProof());
  }

  async function send(): Promise<void> {
    try {
      await show({ receipt: await submit(), requestType, submission });
      answers.clear();
    } catch (error) {
      if (!hasCode(error, 'VALIDATION_ERROR')) throw error;
      if (!error.fields.some(({ field }) => stepAsking(field))) throw error;
      refuse(error.fields);
      // The organisation may have changed its questions since the page was loaded.
      await queries.invalidateQueries({ queryKey: ['page'] });
    }
  }

  return (
    <Step title={words.title} onContinue={send} buttons={<Submit>{words.send[kind]}</Submit>}>
      <SubmissionSummary
        requestType={requestType}
        submission={submission}
        isConfirmed={isSameEmail(submission.email, confirmedEmail)}
        changeAt={(step) => `${base}/${step}?change`}
      />
      <Notice title={words.dutyTitle}>
        <p>{words.duty}</p>
        <p>{words.use(page.businessName)}</p>
      </Notice>
    </Step>
  );
}
