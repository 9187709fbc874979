import * as bson from 'bson';
import * as classTransformer from 'class-transformer';
import { guard } from 'impl_dto.macro';
import mongoose from 'mongoose';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as sequelize from 'sequelize';
import { checkFile } from '../../dist/cjs/tools/check';
import { loadProjects } from '../../dist/cjs/tools/typescript/project';
import { run } from '../support/build';
import { textOf } from '../support/outputs';

const FILE = join(__dirname, 'leaks/declarations.ts');
const [project] = loadProjects([FILE]);
const { ts, program, files } = project;

test('check reports each leak, and none of the safe declarations', () => {
  expect(program.getSemanticDiagnostics(files[0]).map(({ messageText }) => messageText)).toEqual([]);
  const findings = checkFile(project, files[0]).findings.map(({ node, code, cause }) => [
    ts.findAncestor(node, ts.isVariableDeclaration).name.text,
    `${code}: ${cause}`,
  ]);
  expect(findings).toEqual([
    ['DocumentRest', expect.stringMatching(/^EVERY_FIELD/)],
    ['InstanceRest', expect.stringMatching(/^EVERY_FIELD/)],
    ['SubdocumentSpread', expect.stringMatching(/^EVERY_FIELD/)],
    ['Excluded', expect.stringMatching(/^WHOLE_OBJECT.*@Exclude\(\) does not apply/)],
    ['Contract', expect.stringMatching(/^WHOLE_OBJECT/)],
    ['Failure', expect.stringMatching(/^WHOLE_OBJECT.*without its message/)],
    ['Serial', expect.stringMatching(/^WHOLE_OBJECT.*no toJSON/)],
  ]);
});

const outputsOf = async (wrapper) => [
  wrapper.toString(),
  `${wrapper.toBytes()}`,
  JSON.stringify(wrapper),
  `${await wrapper.resolve()}`,
  await textOf(wrapper.toStream()),
  await wrapper.toResponse().text(),
];

describe.each([true, false])('compiled: %s', (compiled) => {
  // TypeScript goes first, for the decorators.
  const source = ts.transpile(readFileSync(FILE, 'utf8'), { ...program.getCompilerOptions(), noEmit: false });
  const modules = {
    bson,
    'class-transformer': classTransformer,
    mongoose: new mongoose.Mongoose(),
    sequelize,
  };
  const { rows, ...dtos } = run(source, { compiled, modules });

  test('class-transformer used to hide the password', () => {
    expect(classTransformer.instanceToPlain(rows.post)).toEqual({ author: { name: 'Ada' } });
  });

  test.each([
    ['DocumentRest', 'member', '_doc.hash'],
    ['InstanceRest', 'account', 'dataValues.hash'],
    ['SubdocumentSpread', 'member', '$__parent.hash'],
    ['Excluded', 'post', 'author.password'],
    ['Contract', 'post', 'author.password'],
  ])('guard stops the secret that %s writes', async (name, row, path) => {
    const wrapper = new dtos[name](rows[row]);
    expect(dtos[name].compiled).toBe(compiled);
    for (const output of await outputsOf(wrapper)) expect(output).toContain('hunter2');

    const paths = [];
    const undo = guard({ never: ['hash', 'password'], onLeak: (leak) => paths.push(leak.path) });
    const outputs = await outputsOf(wrapper).finally(undo);
    for (const output of outputs) {
      expect(output).toContain('Ada');
      expect(output).not.toContain('hunter2');
    }
    expect(paths).toContain(path);
  });
});
