import { LEAKING, PASSING, PRELUDE, SHARED } from './cases';
import { checkedProject, marked } from './support';

const cases = [
  ...Object.entries(PASSING).map(([name, code]) => ['passes', name, code]),
  ...Object.entries(LEAKING).map(([name, code]) => ['reports', name, code]),
].map(([verdict, name, code], index) => ({ verdict, name, code, file: `case${index}.ts` }));

const { findingsOf, typeErrorsOf } = checkedProject({
  ...SHARED,
  ...Object.fromEntries(cases.map(({ file, code }) => [file, PRELUDE + code])),
});

test.each(cases)('it $verdict $name', ({ verdict, code, file }) => {
  expect(typeErrorsOf(file)).toEqual([]);
  const findings = findingsOf(file);
  expect(marked(PRELUDE + code, findings).slice(PRELUDE.length)).toBe(code);
  expect(findings.length > 0).toBe(verdict === 'reports');
});
