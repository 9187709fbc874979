import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run } from '../support/build';
import { WITHOUT_COLOUR } from '../support/process';

const { bin, version } = require('../../package.json');
const folder = mkdtempSync(join(tmpdir(), 'impl dto '));
afterAll(() => rmSync(folder, { recursive: true }));

function cli(...args) {
  const options = { cwd: folder, encoding: 'utf8', env: WITHOUT_COLOUR };
  return spawnSync(process.execPath, [join(ROOT, bin['impl-dto']), ...args], options);
}

function expand(name, contents) {
  writeFileSync(join(folder, name), contents);
  return cli('expand', name);
}

const SOURCE = `import { impl_dto, via } from 'impl_dto.macro';
const a = 1;
const b = 2; // two
/** A city. */
export const Город = impl_dto((city: { имя: string }) => ({
  имя: via(city.имя, (name) => \`\${name}
\${a + b}\`),
}));
`;

describe('expand', () => {
  let clean;
  beforeAll(() => (clean = expand('city.ts', SOURCE)));

  test('prints an expansion that runs', () => {
    expect(clean).toMatchObject({ status: 0, stderr: '' });
    const { Город } = run(clean.stdout, { compiled: false });
    expect(Город.compiled).toBe(true);
    expect(new Город({ имя: 'Київ' }).toJSON()).toEqual({ имя: 'Київ\n3' });
  });

  test('leaves the other text, and each comment beside its statement', () => {
    expect(clean.stdout).toContain("runtime';\nconst a = 1;\nconst b = 2; // two\nfunction Город_имя(");
    expect(clean.stdout).toContain('}\n\n/** A city. */\nexport const Город');
  });

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${SOURCE.replaceAll('\n', '\r\n')}`, '\r\n'],
    ['UTF-16', Buffer.from(`\ufeff${SOURCE}`, 'utf16le'), '\n'],
  ])('reads a file with %s, and a space in its name, as the clean one', (_name, contents, lineEnd) => {
    expect(expand('мой city.ts', contents).stdout).toBe(clean.stdout.replaceAll('\n', lineEnd));
  });

  test('prints a file that does not import the macro as it is, and says so', () => {
    expect(expand('plain.js', 'let  a\n')).toMatchObject({
      status: 0,
      stdout: 'let  a\n',
      stderr: expect.stringContaining('nothing to expand'),
    });
  });

  const misuse = readFileSync(join(ROOT, '__fixtures__/errors/model-spread/input.ts'));
  test.each([
    ['a missing file', () => cli('expand', 'nowhere.ts'), /nowhere\.ts: there is no such file/],
    ['bad syntax', () => expand('bad.ts', 'const = 1;'), /bad\.ts: Unexpected token \(1:6\)/],
    ['a legacy code page', () => expand('old.ts', Buffer.from('// é\n', 'latin1')), /Save it as UTF-8/],
    ['a misused macro', () => expand('leak.ts', misuse), /leak\.ts: MODEL_SPREAD[^]*Fix: /],
    ['no file', () => cli('expand'), /missing required argument 'file'/],
  ])('refuses %s with a message and no stack', (_name, action, message) => {
    const { status, stdout, stderr } = action();
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test('--help lists the commands, and --version gives the version', () => {
  expect(cli('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('expand <file>') });
  expect(cli('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});
