import { useMutation } from '@tanstack/react-query';
import { use, useRef, useState, type SubmitEvent } from 'react';
import { useForm, type FieldValues, type Path, type UseFormReturn } from 'react-hook-form';
import { ApiError, hasCode } from '../../../shared/api.ts';
import { SessionContext } from '../../session/session.ts';
import { messageOf } from '../message.ts';
import { toast } from '../toasts.tsx';

export interface SaveOptions<Values, Result> {
  /**
   * As the server last gave them, or blanks. When they change, the fields that the user has not
   * touched follow. After a save, all of the fields return to them.
   */
  values: Values;
  /** Take the version from the latest record: after STALE_VERSION every query is read again. */
  save: (values: Values) => Promise<Result>;
  /** Runs once everything on screen has been read again. */
  onSaved?: (result: Result) => void;
  successMessage?: string;
}

export interface SaveForm<Values extends FieldValues> {
  form: UseFormReturn<Values>;
  submit(event: SubmitEvent<HTMLElement>): Promise<void>;
  isSaving: boolean;
  /** Why the last save failed, where no field can say so. */
  problem: string;
}

export function useSaveForm<Values extends FieldValues, Result>(
  options: SaveOptions<Values, Result>,
): SaveForm<Values> {
  const form = useForm<Values>({
    values: options.values,
    resetOptions: { keepDirtyValues: true, keepErrors: true, keepIsSubmitted: true },
  });
  const mutation = useMutation({
    mutationFn: (values: Values) => options.save(values),
    meta: { showsErrors: true },
  });
  const [problem, setProblem] = useState('');
  const isSignedIn = use(SessionContext) !== undefined;
  // A second click can land before React has disabled the button.
  const isBusy = useRef(false);

  function explain(error: unknown): string {
    if (isSignedIn && hasCode(error, 'UNAUTHENTICATED')) {
      return 'Your session had ended, so nothing was saved. Try again once you are signed in.';
    }
    const hasFields = Object.keys(options.values).length > 0;
    if (hasFields && hasCode(error, 'STALE_VERSION')) {
      return `${error.message} Your own changes are kept.`;
    }
    return messageOf(error);
  }

  function showRefusal(error: unknown, element: HTMLElement): void {
    const fields = error instanceof ApiError ? error.fields : [];
    const inputs = [...element.querySelectorAll('[name]')].map((input) =>
      input.getAttribute('name'),
    );
    const placed = fields.filter(({ field }) => inputs.includes(field));
    for (const [index, { field, message }] of placed.entries()) {
      form.setError(field as Path<Values>, { message }, { shouldFocus: index === 0 });
    }
    const rest = fields.filter((each) => !placed.includes(each)).map(({ message }) => message);
    setProblem(fields.length > 0 ? rest.join(' ') : explain(error));
  }

  async function send(values: Values, element: HTMLElement): Promise<void> {
    try {
      const result = await mutation.mutateAsync(values);
      form.reset(undefined, { keepDirtyValues: false, keepErrors: false, keepIsSubmitted: false });
      if (options.successMessage) toast(options.successMessage);
      options.onSaved?.(result);
    } catch (error) {
      showRefusal(error, element);
    }
  }

  async function submit(event: SubmitEvent<HTMLElement>): Promise<void> {
    event.preventDefault();
    // React would pass a dialog's submit on to a form that the dialog was opened from.
    event.stopPropagation();
    if (isBusy.current) return;
    isBusy.current = true;
    setProblem('');
    const element = event.currentTarget;
    await form
      .handleSubmit((values) => send(values, element))()
      .finally(() => (isBusy.current = false));
  }

  return { form, submit, isSaving: mutation.isPending, problem };
}
