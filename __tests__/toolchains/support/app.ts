// ../app is the program that every toolchain builds. This is what it should do.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectIn } from './hosts';

export const APP = join(__dirname, '../app');

export const appIn = async (host) => (await projectIn(host)).copy(APP);

export const reportOf = (compiled) => ({
  compiled: [compiled, compiled],
  mapped: compiled ? '{"name":"Zoë Doe"}' : 'NOT_EXPANDED',
  text: '[{"id":"u1","first_name":"Zoë","joined":"2020-01-02T00:00:00.000Z","posts":[{"title":"Hi \\"you\\""}]}]',
});

export const MAPPER_LINE =
  readFileSync(join(APP, 'user.ts'), 'utf8')
    .split('\n')
    .findIndex((line) => line.includes('first_name:')) + 1;

/** Checks what main.ts printed. */
export function expectReport(printed, compiled) {
  expect(JSON.parse(printed)).toMatchObject(reportOf(compiled));
}

/** The same for a compiled run with source maps, where a mapper's error should lead to its line. */
export function expectMappedReport(printed) {
  expectReport(printed, true);
  const [, frame] = JSON.parse(printed).stack.split('\n');
  expect(frame).toMatch(new RegExp(`at UserResponse_first_name \\(.*/user\\.ts:${MAPPER_LINE}:\\d+\\)`));
}

export function expectNoBuildTimeCode(bundle) {
  expect(bundle).toContain('first_name');
  expect(bundle).not.toMatch(/MacroError|isBabelMacro|buildCodeFrameError/);
}
