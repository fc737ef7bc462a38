import { FileText, Paperclip } from 'lucide-react';
import { useRef, type ChangeEvent, type ReactNode } from 'react';
import { ACCEPTED_EXTENSIONS, formatSize } from '../../shared/files.ts';
import { formWords } from '../words/forms.ts';
import { MAX_MEGABYTES, type Attachments } from './attachments.ts';
import { Field, FieldError } from './field.tsx';

const words = formWords.files;

export function FileField({ attachments }: { attachments: Attachments }): ReactNode {
  const input = useRef<HTMLInputElement>(null);

  function choose({ target }: ChangeEvent<HTMLInputElement>): void {
    attachments.add(Array.from(target.files ?? []));
    // So that the same file can be chosen again after a failure.
    target.value = '';
  }

  function button(label: string, name: string, action: () => void): ReactNode {
    const press = (): void => {
      action();
      input.current?.focus();
    };
    return (
      <button type="button" className="link" aria-label={`${label} ${name}`} onClick={press}>
        {label}
      </button>
    );
  }

  return (
    <Field name="fileIds" label={words.label} hint={words.hint(MAX_MEGABYTES)} optional>
      {(control) => (
        <>
          <div role="alert">
            {attachments.refusals.map((refusal, index) => (
              <FieldError key={index}>{refusal}</FieldError>
            ))}
          </div>
          <ul className="files" aria-live="polite">
            {attachments.files.map(({ id, name, size }) => (
              <li key={id}>
                <FileText />
                <span>
                  {name} <small>{formatSize(size)}</small>
                </span>
                {button(formWords.remove, name, () => attachments.remove(id))}
              </li>
            ))}
            {attachments.underWay.map(({ id, name, share, cancel }) => (
              <li key={id}>
                <FileText />
                <span>
                  {name} <progress value={share} aria-label={words.uploading(name)} />
                </span>
                {button(words.cancel, name, cancel)}
              </li>
            ))}
          </ul>
          <div className="button secondary file-picker">
            <Paperclip />
            <span aria-hidden>{words.choose}</span>
            <input
              {...control}
              type="file"
              multiple
              accept={ACCEPTED_EXTENSIONS}
              ref={input}
              onChange={choose}
            />
          </div>
        </>
      )}
    </Field>
  );
}
