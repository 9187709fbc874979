// ../app is the program that every toolchain builds. This is what it should do.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectIn } from './hosts';

export const APP = join(__dirname, '../app');

export const appIn = async (host) => (await projectIn(host)).copy(APP);

export const reportOf = (compiled) => ({
  compiled: [compiled, compiled],
  mapped: compiled ? '{"name":"Zoë Doe"}' : 'NOT_EXPANDED',
  helper: { sent: { initial: 'Z' }, reads: compiled && { name: true } },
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

/** A mapper's error names the mapper, and leads to its line. */
export function expectMapperFrame(stack) {
  const [, frame] = stack.split('\n');
  expect(frame).toMatch(new RegExp(`at UserResponse_first_name \\(.*/user\\.ts:${MAPPER_LINE}:\\d+\\)`));
}

/** Checks what main.ts printed in a compiled run with source maps. */
export function expectMappedReport(printed) {
  expectReport(printed, true);
  expectMapperFrame(JSON.parse(printed).stack);
}

/** Gives the app's imports the extensions that Node and Deno ask for. */
export function withExtensions(app) {
  for (const name of readdirSync(APP))
    app.write({ [name]: app.read(name).replace(/from '(\.\/\w+)'/g, "from '$1.ts'") });
  return app;
}

export function expectNoBuildTimeCode(bundle) {
  expect(bundle).toContain('first_name');
  expect(bundle).not.toMatch(/MacroError|isBabelMacro|buildCodeFrameError/);
}
