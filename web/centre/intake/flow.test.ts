import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLANK_ANSWERS, BLANK_NOMINEE, submissionOf } from './answers.ts';
import { CHECKS, stepAsking, stepsOf } from './flow.ts';

const text = fc.oneof(fc.string(), fc.string({ minLength: 101, maxLength: 110 }));
const nominee = fc.record({ name: text, relationship: text, email: text, phone: text });
const question = fc.record({ label: fc.string(), hint: fc.constant(''), required: fc.boolean() });
const typed = fc.record({
  email: text,
  firstName: text,
  lastName: text,
  phone: text,
  comment: text,
  nominees: fc.array(nominee, { maxLength: 5 }),
});

test('every problem that a step finds is in a field that leads back to that step', async () => {
  await fc.assert(
    fc.property(typed, fc.array(question), (given, questions) => {
      for (const [step, check] of Object.entries(CHECKS)) {
        for (const { field } of check({ ...BLANK_ANSWERS, ...given }, questions)) {
          expect(stepAsking(field)).toBe(step);
        }
      }
    }),
  );
});

test('nominees are asked for and sent only in a nomination', () => {
  const nominees = [{ ...BLANK_NOMINEE, name: 'Ravi' }];
  const nomination = { ...BLANK_ANSWERS, nominees, requestType: 'NOMINATION' as const };
  const erasure = { ...nomination, requestType: 'ERASURE' as const };

  expect(stepsOf('RIGHTS_REQUEST', nomination)).toContain('nominees');
  expect(submissionOf(nomination, []).nominees).toEqual(nominees);
  expect(stepsOf('RIGHTS_REQUEST', erasure)).not.toContain('nominees');
  expect(submissionOf(erasure, []).nominees).toEqual([]);
});

test('one name, and an address and a number in an Indian script, are enough', () => {
  const answers = {
    ...BLANK_ANSWERS,
    firstName: 'सुनीता',
    email: 'सुनीता@उदाहरण.example.com',
    phone: '९८७६५ ४३२१०',
  };
  expect([...CHECKS.email(answers, []), ...CHECKS.about(answers, [])]).toEqual([]);
});

test('a question may have any label, even one that every object has', () => {
  const questions = [{ label: 'constructor', hint: '', required: true }];
  const problems = CHECKS.about({ ...BLANK_ANSWERS, firstName: 'Rina' }, questions);
  expect(problems.map(({ field }) => field)).toEqual(['identifiers.0.value']);
});
