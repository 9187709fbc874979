import Ajv7 from 'ajv';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { loadProjects } from '../../dist/cjs/tools/typescript/project';
import { generateSchema } from '../../dist/cjs/tools/schema';
import { ROOT } from '../support/build';

/** A project outside the checkout that has the package and Node's types, removed after the tests. */
export function projectOf(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'impl-dto-schema-')));
  afterAll(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/impl_dto.macro'), 'junction');
  for (const name of ['@types', 'remeda', 'drizzle-orm'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof text === 'string' || Buffer.isBuffer(text) ? text : JSON.stringify(text),
    );
  }
  return folder;
}

// Shared, since each instance compiles the meta-schema anew.
const ajv = addFormats(
  new Ajv({ strictTuples: false, keywords: ['openapi', 'info', 'paths', 'components'] }),
);

// Ajv reads `nullable` as OpenAPI 3.0 does. Without these keywords, it refuses a schema that uses one.
const ajv30 = addFormats(new Ajv7({ keywords: ['openapi', 'info', 'paths', 'components', 'example'] }));
for (const keyword of ['const', 'contentEncoding', 'examples']) ajv30.removeKeyword(keyword);

/** Gives Ajv's complaints about data, none if it fits the schema at `pointer`. */
export function validatorOf(document, pointer) {
  const key = randomUUID();
  const reader = document.openapi?.startsWith('3.0') ? ajv30 : ajv;
  const validate = reader.addSchema(document, key).getSchema(`${key}#${pointer}`);
  return (data) => (validate(data) ? [] : validate.errors);
}

const INTRUDER = [[[{ intruder: [] }]]];

/** Copies of the data, each with one value replaced, or with one key added to an object. */
export function alterationsOf(data) {
  if (typeof data !== 'object' || data === null) return [INTRUDER];
  const withValue = (key, value) =>
    Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: value });
  const inner = Object.keys(data).flatMap((key) =>
    alterationsOf(data[key]).map((value) => withValue(key, value)),
  );
  return [withValue(Array.isArray(data) ? data.length : 'password', INTRUDER), ...inner];
}

const compilerOptions = {
  strict: true,
  target: 'es2022',
  lib: ['es2023'],
  types: [],
  module: 'esnext',
  moduleResolution: 'bundler',
  resolveJsonModule: true,
};

export const IMPORT = "import { type Fields, impl_dto, json, via } from 'impl_dto.macro';\n";

/** Loads files as one program, and gives the means to ask about each. */
export function loadedProject(files) {
  const folder = projectOf({ 'tsconfig.json': { compilerOptions }, ...files });
  const names = Object.keys(files).filter((name) => /^[^/]*\.[jt]s$/.test(name));
  const [project] = loadProjects(names.map((name) => join(folder, name)));
  const fileOf = (name) => project.program.getSourceFile(join(folder, name));
  return {
    generate: (name, options) => generateSchema([{ ...project, files: [fileOf(name)] }], options),
    typeErrorsOf: (name) =>
      project.program
        .getSemanticDiagnostics(fileOf(name))
        .map(({ messageText }) => project.ts.flattenDiagnosticMessageText(messageText, ' ')),
  };
}
