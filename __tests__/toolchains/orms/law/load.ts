// Compiles a program, each file alone as a build does, and runs it.
import { createRequire } from 'node:module';

const requireOfHost = createRequire(import.meta.url);
const babel = createRequire(requireOfHost.resolve('impl_dto.macro'))('@babel/core');
const esbuild = requireOfHost('esbuild');

const OPTIONS = { plugins: [requireOfHost('impl_dto.macro/babel')], configFile: false, babelrc: false };

// A projection and its DTO share one copy of the runtime, as they do in a server.
const PACKAGES = {
  'impl_dto.macro': await import('impl_dto.macro'),
  'impl_dto.macro/runtime': await import('impl_dto.macro/runtime'),
};

export async function load({ files, name }) {
  const scripts = {};
  for (const [file, text] of Object.entries(files)) {
    const { code } = babel.transformSync(text, { ...OPTIONS, filename: `${file}.js` });
    scripts[`./${file}`] = (await esbuild.transform(code, { format: 'cjs' })).code;
  }
  const modules = {};
  function require(path) {
    if (PACKAGES[path]) return PACKAGES[path];
    if (!modules[path]) new Function('module', 'require', scripts[path])((modules[path] = {}), require);
    return modules[path].exports;
  }
  return require('./main')[name];
}
