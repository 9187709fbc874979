// The package as npm delivers it.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/build';
import { blocksOf } from '../support/samples';
import { APP } from './support/app';
import { emptyProject, hostOf, nodeBinary, npmInstall, projectIn, TARBALL } from './support/hosts';

const manifest = require('../../package.json');
/** /nest needs Nest, and is tested beside it. */
const ENTRIES = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json' && subpath !== './nest')
  .map((subpath) => join(manifest.name, subpath));
const PLUGINS = ['vite', 'rollup', 'esbuild', 'webpack', 'rspack', 'bun'];
/** npm takes the versions that it needs from our lock and drops the rest, so no release can change these tests. */
const LOCK = readFileSync(join(ROOT, 'package-lock.json'), 'utf8');

async function gitUrl() {
  const commit = await emptyProject().run('git', '-C', ROOT, 'rev-parse', 'HEAD');
  return `git+${pathToFileURL(ROOT)}#${commit.trim()}`;
}

describe.each([
  ['the tarball', async () => TARBALL],
  ['a git URL', gitUrl],
])('installed alone from %s', (_name, source) => {
  let project;
  beforeAll(async () => {
    project = emptyProject().write({ 'package.json': {}, 'package-lock.json': LOCK });
    await npmInstall(project, await source());
    await expect(project.node('-e', "require('jest')")).rejects.toThrow('Cannot find module');
  });

  test("the README's first whole example logs what it says, with the macro and without", async () => {
    const { code } = blocksOf('README.md').find(({ language, note }) => language === 'ts' && !note);
    const said = [...code.matchAll(/\/\/ => (.*)/g)].map(([, text]) => `${text}\n`).join('');
    // The project has no TypeScript preset of its own.
    const preset = JSON.stringify(require.resolve('@babel/preset-typescript'));
    project.write({ 'example.ts': code });
    for (const plugins of [['macros'], []]) {
      const options = `{ presets: [${preset}], plugins: ${JSON.stringify(plugins)} }`;
      const built = await project.node(
        '-p',
        `require('@babel/core').transformFileSync('example.ts', ${options}).code`,
      );
      expect(built.includes('impl_dto.macro/runtime')).toBe(plugins.length > 0);
      expect(await project.write({ 'example.mjs': built }).node('example.mjs')).toBe(said);
    }
  });

  test('the command runs', async () => {
    project.copy(APP, 'src');
    expect(await project.run(project.bin('impl-dto'), '--version')).toBe(`${manifest.version}\n`);
    const expansion = await project.run(project.bin('impl-dto'), 'expand', 'src/user.ts');
    expect(expansion).toContain('function UserResponse_first_name(');
  });

  test.each(ENTRIES.filter((entry) => !entry.endsWith('/register')))(
    '%s gives the same names to import, to require and through its root stub',
    async (entry) => {
      const stub = `./node_modules/${entry}`;
      project.write({
        'names.cjs': `// What \`require\` gives for a plugin is the plugin itself, with members of its own.
        const names = (module) => (module.default === module ? ['default'] : Object.keys(module).sort());
        import('${entry}').then((esm) => console.log(JSON.stringify([esm, require('${entry}'), require('${stub}')].map(names))));`,
      });
      const [imported, ...required] = JSON.parse(await project.node('names.cjs'));
      expect(imported).not.toEqual([]);
      expect(required).toEqual([imported, imported]);
    },
  );

  test.each(PLUGINS)('/%s can be called as it is required, with no bundler installed', async (name) => {
    const members = await project.node('-p', `Object.keys(require('impl_dto.macro/${name}')()).join()`);
    expect(members).toContain(
      { esbuild: 'setup', bun: 'setup', webpack: 'apply', rspack: 'apply' }[name] ?? 'transform',
    );
  });
});

describe('a production install', () => {
  /** What our dependencies once named as optional peers, and what the adapters and the tools work with. */
  const TOOLS = [
    '@nestjs/common',
    '@nestjs/core',
    '@nestjs/swagger',
    'drizzle-orm',
    'esbuild',
    'rollup',
    'rxjs',
    'typescript',
  ];

  async function installed(devDependencies) {
    const project = emptyProject().write({ 'package.json': { devDependencies }, 'package-lock.json': LOCK });
    await npmInstall(project, '--omit=dev', TARBALL);
    return project;
  }
  const packagesOf = (project) =>
    Object.keys(JSON.parse(project.read('node_modules/.package-lock.json')).packages);

  let alone;
  beforeAll(async () => (alone = await installed({})));

  test('takes at most 24 MB, on a disk with blocks of 4 KB', () => {
    const entries = readdirSync(alone.modules, { recursive: true, withFileTypes: true });
    const blocks = entries.map((entry) =>
      entry.isFile() ? Math.ceil(statSync(join(entry.parentPath, entry.name)).size / 4096) : 1,
    );
    expect(blocks.reduce((sum, count) => sum + count) * 4096).toBeLessThanOrEqual(24e6);
  });

  test("gains nothing from the user's development dependencies", async () => {
    const tools = Object.fromEntries(TOOLS.map((name) => [name, manifest.devDependencies[name]]));
    expect(packagesOf(await installed(tools))).toEqual(packagesOf(alone));
  });

  test('has no package with an optional peer, which npm would keep', () => {
    const optionalPeers = packagesOf(alone).flatMap((path) => {
      const { peerDependencies = {}, peerDependenciesMeta = {} } = JSON.parse(
        alone.read(`${path}/package.json`),
      );
      return Object.keys(peerDependencies).filter((name) => peerDependenciesMeta[name]?.optional);
    });
    expect(optionalPeers).toEqual([]);
  });
});

test.each(['import', 'require'])(
  'a server that loads the runtime and every adapter by %s loads no Babel and no TypeScript',
  async (condition) => {
    const isBuildTime = (file) => /\/(compiler|hosts|tools)\//.test(file);
    const entries = Object.entries(manifest.exports)
      .filter(([, files]) => files.import && !isBuildTime(files.import))
      .map(([subpath]) => join(manifest.name, subpath));
    expect(entries).toEqual(expect.arrayContaining(['impl_dto.macro/runtime', 'impl_dto.macro/nest']));
    const project = (await projectIn('nest')).write({
      'server.mjs': `import { createRequire, registerHooks } from 'node:module';
        const require = createRequire(import.meta.url);
        registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });
        for (const entry of ${JSON.stringify(entries)}) await ${condition}(entry);`,
    });
    const loaded = (await project.run(await nodeBinary(24), 'server.mjs')).split('\n');
    const ours = loaded.filter((url) => url.includes(`/${manifest.name}/`));
    expect(ours.filter((url) => url.endsWith('/adapters/nest/index.js'))).toHaveLength(1);
    expect(ours.filter((url) => isBuildTime(url.split(manifest.name).at(-1)))).toEqual([]);
    expect(loaded.filter((url) => /node_modules\/(@babel|babel-|typescript|ts-morph)/.test(url))).toEqual([]);
  },
);

test('no link of the packed manual leads out of the package', async () => {
  const root = (await hostOf('tools')).path(`node_modules/${manifest.name}`);
  const pages = ['.', 'docs'].flatMap((folder) =>
    readdirSync(join(root, folder)).flatMap((name) => (name.endsWith('.md') ? join(root, folder, name) : [])),
  );
  const targets = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#\s]+)/g)].map(([, path]) =>
      join(dirname(page), path),
    ),
  );
  expect(targets).toContain(join(root, 'docs/setup.md'));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test('publint finds nothing', async () => {
  expect(
    await (await hostOf('tools')).tool('publint', 'run', TARBALL, '--strict', '--level=warning'),
  ).toContain('All good');
});

test('attw finds nothing', async () => {
  const printed = await (await hostOf('tools')).tool('attw', TARBALL, '--no-definitely-typed');
  expect(printed).toContain('No problems found');
});

const USES = `${ENTRIES.map((entry, index) => `import * as entry${index} from '${entry}';`).join('\n')}
  import { type UserDto, UserResponse } from './user';
  export const joined = (dto: UserDto): string => dto.joined;
  // @ts-expect-error
  export const password = (dto: UserDto) => dto.password;
  // @ts-expect-error
  new UserResponse({ id: 1 });`;

test.each([
  ['typescript-4.9', 'commonjs', 'node', 'commonjs'],
  ['typescript-4.9', 'node16', 'node16', 'module'],
  ['typescript', 'node16', 'node16', 'commonjs'],
  ['typescript', 'esnext', 'bundler', 'module'],
  ['typescript-7', 'nodenext', 'nodenext', 'commonjs'],
  ['typescript-7', 'nodenext', 'nodenext', 'module'],
])(
  'every entry checks on %s, as %s with %s resolution in a %s package',
  async (typescript, module, moduleResolution, type) => {
    // With no ambient types and no skipLibCheck, a declaration that leans on Node's or Babel's typings fails.
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2020',
      types: [],
      module,
      moduleResolution,
    };
    const project = (await projectIn('tools')).copy(APP).write({
      'package.json': { type },
      'tsconfig.json': { compilerOptions, files: ['uses.ts'] },
      'uses.ts': USES.replace('./user', './user.js'),
    });
    project.edit('user.ts', './post', './post.js');
    const files = await project.node(join(project.modules, typescript, 'bin/tsc'), '--listFiles');
    const packages = [...files.matchAll(/.*node_modules\/([^/]+)/g)].map(([, name]) => name);
    expect(new Set(packages.filter((name) => !name.includes('typescript')))).toEqual(
      new Set([manifest.name]),
    );
  },
);

test.each(['mts', 'cts'])("each plugin fits its bundler's own types in a .%s config", async (extension) => {
  const project = (await projectIn('tools')).write({
    [`config.${extension}`]: `${PLUGINS.map((name) => `import ${name} from 'impl_dto.macro/${name}';`).join('\n')}
      export const forVite: import('vite').UserConfig = { plugins: [vite()] };
      export const forRollup: import('rollup').RollupOptions = { plugins: [rollup()] };
      export const forEsbuild: import('esbuild').BuildOptions = { plugins: [esbuild()] };
      export const forWebpack: import('webpack').Configuration = { plugins: [webpack()] };
      // @ts-expect-error
      vite({ include: [] });`,
  });
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  expect(
    await project.node(join(project.modules, 'typescript-7/bin/tsc'), `config.${extension}`, ...options),
  ).toBe('');
});
