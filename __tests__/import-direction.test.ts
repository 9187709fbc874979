// The lint rules that keep the compiler and the tools out of a server.
import { execFileSync } from 'node:child_process';
import { ROOT } from './support/build';

const CASES = [
  ['src/adapters/prisma/query.ts', "export * from '../../compiler/index.js';", true],
  ['src/adapters/nest/body.ts', "export * from '../../tools/schema/index.js';", true],
  ['src/adapters/nest/body.ts', "export * from 'typescript';", true],
  ['src/adapters/nest/body.ts', "export const late = import('../../hosts/expand.js');", true],
  ['src/adapters/nest/body.ts', "export * from '@nestjs/common';", false],
  ['src/fn/index.ts', "export * from '@babel/core';", true],
  ['src/index.ts', "export * from './hosts/macro.js';", true],
  ['src/runtime/api/via.ts', "export * from '../../compiler/names.js';", true],
  ['src/runtime/uncompiled/dto.ts', "export * from '../../compiler/names.js';", true],
  ['src/compiler/names.ts', "export * from '../tools/source-text.js';", true],
  ['src/tools/cli/expand.ts', "export * from '../../hosts/expand.js';", false],
];

test('an import that leads the wrong way is refused', () => {
  const script = `const eslint = new (require('eslint').ESLint)();
    Promise.all(${JSON.stringify(CASES)}.map(async ([filePath, code]) => {
      const [{ messages }] = await eslint.lintText(code, { filePath });
      return [filePath, code, messages.some(({ ruleId }) => ruleId.includes('no-restricted'))];
    })).then((results) => console.log(JSON.stringify(results)));`;
  expect(JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd: ROOT }))).toEqual(CASES);
});
