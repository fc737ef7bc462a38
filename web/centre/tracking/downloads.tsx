import { Download } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import { TrackingService } from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { formatSize } from '../../shared/files.ts';
import { FieldError } from '../kit/field.tsx';
import { messageOf } from '../kit/problems.ts';
import { useSession } from '../requester/session.ts';
import { trackingWords } from '../words/tracking.ts';

const tracking = api(TrackingService);

interface DownloadsProps {
  reference: string;
  files: StoredFile[];
}

export function Downloads({ reference, files }: DownloadsProps): ReactNode {
  const session = useSession();
  const [problem, setProblem] = useState('');

  /** An expired session should lead to the code form, and not to a download that fails. */
  function download(event: MouseEvent<HTMLAnchorElement>): void {
    event.preventDefault();
    const { href } = event.currentTarget;
    setProblem('');
    session
      .run(async () => location.assign(href))
      .catch((error: unknown) => setProblem(messageOf(error)));
  }

  return (
    <div>
      <ul className="files">
        {files.map(({ id, name, size }) => (
          <li key={id}>
            <Download />
            <span>
              <a href={tracking.downloadOwnFile({ reference, fileId: id })} onClick={download}>
                <span className="unseen">{trackingWords.messages.download} </span>
                {name}
              </a>{' '}
              <small>{formatSize(size)}</small>
            </span>
          </li>
        ))}
      </ul>
      <div role="alert">{problem && <FieldError>{problem}</FieldError>}</div>
    </div>
  );
}
