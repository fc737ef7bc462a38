import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import type { RequestType, Submission } from '../../../protos/generated/requests.ts';
import { formatPhone, fullName } from '../../shared/vocabulary.ts';
import { formWords } from '../words/forms.ts';
import { intakeWords, RIGHTS } from '../words/intake.ts';
import type { StepName } from './flow.ts';

const { review: words, about, details, nominees: nomineeWords } = intakeWords;

interface SummaryProps {
  requestType: RequestType | undefined;
  submission: Submission;
  isConfirmed: boolean;
  /** Given, each row links to its step, and unanswered questions are listed too. */
  changeAt?: (step: StepName) => string;
  showFiles?: (files: StoredFile[]) => ReactNode;
}

function fileNames(files: StoredFile[]): string {
  return files.map((file) => file.name).join('\n');
}

export function SubmissionSummary(props: SummaryProps): ReactNode {
  const { requestType, submission, isConfirmed, changeAt, showFiles = fileNames } = props;
  const { email, phone, identifiers, comment, files, nominees } = submission;

  function row(step: StepName, label: string, value: ReactNode, blank = words.notGiven): ReactNode {
    if (!value && !changeAt) return null;
    return (
      <div key={label}>
        <dt>{label}</dt>
        <dd dir="auto">{value || <span className="hint">{blank}</span>}</dd>
        {changeAt && (
          <dd className="change">
            <Link to={changeAt(step)}>
              {formWords.change} <span className="unseen">{label}</span>
            </Link>
          </dd>
        )}
      </div>
    );
  }

  const address = (
    <>
      {email}{' '}
      <span className={isConfirmed ? 'tag good' : 'tag attention'}>
        {isConfirmed ? words.confirmed : words.unconfirmed}
      </span>
    </>
  );

  return (
    <dl className="summary">
      {requestType && row('type', words.type, RIGHTS[requestType].name)}
      {row('email', formWords.email.label, address)}
      {row('about', words.name, fullName(submission))}
      {row('about', about.phone, formatPhone(phone))}
      {identifiers.map(({ label, value }) => row('about', label, value))}
      {row('details', details.label, comment)}
      {row('details', words.files, files.length > 0 && showFiles(files), words.none)}
      {nominees.map((nominee, index) => {
        const lines = [
          nominee.name,
          nominee.relationship,
          nominee.email,
          formatPhone(nominee.phone),
        ];
        return row('nominees', nomineeWords.numbered(index + 1), lines.filter(Boolean).join('\n'));
      })}
    </dl>
  );
}
