// The package's `main`. babel-plugin-macros ignores `exports` and loads this file for its default export.
// So does Jest 27 when it runs code that Babel has not expanded, so it is the uncompiled module as well.
import { createMacro, type MacroParams } from 'babel-plugin-macros';
import { compile } from '../compiler/index.js';
import { impl_dto } from '../index.js';

export * from '../index.js';

const macro: (call: MacroParams) => unknown = createMacro(({ state, babel }) => {
  compile(state.file.path, babel.types);
  // The compiler has rewritten the import itself, keeping what is still needed.
  return { keepImports: true };
});

export default Object.assign(
  (argument: MacroParams | ((model: unknown) => unknown)): unknown =>
    typeof argument === 'function' ? impl_dto(argument) : macro(argument),
  macro,
);
