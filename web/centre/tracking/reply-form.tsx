import { useState, type ReactNode } from 'react';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import { TrackingService, type OwnCase } from '../../../protos/generated/requests.ts';
import { api, type FieldProblem } from '../../shared/api.ts';
import { CASE_LIMITS } from '../../shared/limits.ts';
import { useStored } from '../../shared/stored.ts';
import { useAttachments } from '../kit/attachments.ts';
import { ifBlank, ifLong, problemsIn } from '../kit/checks.ts';
import { TextArea } from '../kit/field.tsx';
import { FileField } from '../kit/file-field.tsx';
import { Form, Submit } from '../kit/form.tsx';
import { Done, Notice } from '../kit/notice.tsx';
import { useSession } from '../requester/session.ts';
import { useSite } from '../site/context.ts';
import { trackingWords } from '../words/tracking.ts';

const words = trackingWords.reply;
const BLANK = { text: '', files: [] as StoredFile[] };

interface ReplyProps {
  reference: string;
  isOpen: boolean;
  onSent: (changed: OwnCase) => void;
}

export function ReplyForm({ reference, isOpen, onSent }: ReplyProps): ReactNode {
  const { organisationKey } = useSite();
  const session = useSession();
  // Stored, so that it is still here after an expired session has been renewed.
  const draft = useStored(`${organisationKey}/${reference}`, BLANK);
  const attachments = useAttachments(draft);
  const [isSent, setSent] = useState(false);
  const { text, files } = draft.value;

  function check(): FieldProblem[] {
    setSent(false);
    const fault = ifBlank(text, words.missing) ?? ifLong(text, words.label, CASE_LIMITS.message);
    return [...problemsIn({ text: fault }), ...attachments.check()];
  }

  async function send(): Promise<void> {
    const message = { reference, text, fileIds: files.map((file) => file.id) };
    onSent(await session.run(() => api(TrackingService).sendMessage(message)));
    draft.clear();
    setSent(true);
  }

  if (!isOpen) {
    return (
      text && (
        <Notice tone="attention" title={words.unsent}>
          <p className="written">{text}</p>
        </Notice>
      )
    );
  }

  return (
    <Form check={check} onSubmit={send}>
      {isSent && <Done>{words.sent}</Done>}
      <TextArea
        name="text"
        label={words.label}
        max={CASE_LIMITS.message}
        value={text}
        onChange={(typed) => draft.change({ text: typed })}
      />
      <FileField attachments={attachments} />
      <Submit>{words.send}</Submit>
    </Form>
  );
}
