import type { ReactNode } from 'react';
import type { HistoryEntry, OwnCase } from '../../../protos/generated/requests.ts';
import { formatInstant } from '../../shared/dates.ts';
import { useSite } from '../site/context.ts';
import { OUTCOMES, trackingWords } from '../words/tracking.ts';
import { Downloads } from './downloads.tsx';

const words = trackingWords.messages;

interface BodyProps {
  reference: string;
  message: HistoryEntry;
}

export function MessageBody({ reference, message }: BodyProps): ReactNode {
  const { timeZone } = useSite().page;
  return (
    <>
      <p className="written" dir="auto">
        {message.step === 'REOPENED' ? words.reopened : message.text}
      </p>
      {message.files.length > 0 && <Downloads reference={reference} files={message.files} />}
      <time dateTime={message.at}>{formatInstant(message.at, timeZone)}</time>
    </>
  );
}

export function Messages({ ownCase }: { ownCase: OwnCase }): ReactNode {
  const { businessName } = useSite().page;
  const { reference, progress } = ownCase.summary;
  const isClosed = progress === 'CLOSED';
  // The closing message of a closed case is at the top of the page.
  const closing = isClosed && ownCase.messages.findLast(({ step }) => step === 'CLOSED');
  const messages = ownCase.messages.filter((message) => message !== closing);
  if (isClosed && messages.length === 0) return null;

  return (
    <>
      <h2>{words.title}</h2>
      {messages.length === 0 && <p className="hint">{words.none}</p>}
      <ol className="messages" aria-label={words.title}>
        {messages.map((message) => {
          const isOwn = message.step === 'REQUESTER_MESSAGE';
          return (
            <li key={message.id} className={isOwn ? 'own' : undefined}>
              <h3>{isOwn ? words.you : businessName}</h3>
              {message.outcome && <strong>{OUTCOMES[message.outcome]}</strong>}
              <MessageBody reference={reference} message={message} />
            </li>
          );
        })}
      </ol>
    </>
  );
}
