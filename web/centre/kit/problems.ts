import { createContext, use } from 'react';
import { ApiError, type FieldProblem } from '../../shared/api.ts';
import { siteWords } from '../words/site.ts';

/** What is wrong with the enclosing form. A problem of the form as a whole has no field. */
export const Problems = createContext<FieldProblem[]>([]);

export function useProblem(field: string): string | undefined {
  return use(Problems).find((problem) => problem.field === field)?.message;
}

export function messageOf(error: unknown): string {
  return error instanceof ApiError ? error.message : siteWords.failure.unexpected;
}

export function problemsOf(error: unknown): FieldProblem[] {
  if (error instanceof ApiError && error.fields.length > 0) return error.fields;
  return [{ field: '', message: messageOf(error) }];
}
