import { Alert, Box, Button, Stack } from '@mui/material';
import { useEffect, useRef, type ReactNode } from 'react';
import { FormProvider, useWatch, type FieldValues } from 'react-hook-form';
import { useSaveForm, type SaveForm, type SaveOptions } from './use-save-form.ts';

/** A function is given the present values, for fields that depend on others. */
export type Fields<Values> = ReactNode | ((values: Values) => ReactNode);

function Problem({ message }: { message: string }): ReactNode {
  const alert = useRef<HTMLDivElement>(null);
  useEffect(() => alert.current?.focus(), []);
  return (
    <Alert ref={alert} tabIndex={-1} severity="error">
      {message}
    </Alert>
  );
}

interface FormBodyProps<Values extends FieldValues> {
  state: SaveForm<Values>;
  children: Fields<Values>;
}

export function FormBody<Values extends FieldValues>({
  state,
  children,
}: FormBodyProps<Values>): ReactNode {
  const values = useWatch({ control: state.form.control }) as Values;
  return (
    <FormProvider {...state.form}>
      <Stack spacing={2}>
        {state.problem && <Problem message={state.problem} />}
        {typeof children === 'function' ? children(values) : children}
      </Stack>
    </FormProvider>
  );
}

interface FormProps<Values, Result> extends SaveOptions<Values, Result> {
  children: Fields<Values>;
  submitLabel: string;
  /** Stretches the button, for a form that is the whole page. */
  wide?: boolean;
  /** Beside the submit button. */
  actions?: ReactNode;
}

export function Form<Values extends FieldValues, Result>(
  props: FormProps<Values, Result>,
): ReactNode {
  const state = useSaveForm(props);
  return (
    <form noValidate onSubmit={state.submit}>
      <FormBody state={state}>{props.children}</FormBody>
      <Stack direction="row" spacing={1} sx={{ mt: 2.5, alignItems: 'center', flexWrap: 'wrap' }}>
        <Button type="submit" variant="contained" fullWidth={props.wide} loading={state.isSaving}>
          {props.submitLabel}
        </Button>
        {props.actions}
      </Stack>
    </form>
  );
}

/** Fields side by side, where there is room. */
export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return (
    <Box
      sx={{ display: 'grid', gap: 2, gridTemplateColumns: 'repeat(auto-fit, minmax(200px, 1fr))' }}
    >
      {children}
    </Box>
  );
}
