import type { NodePath, types as T } from '@babel/core';
import { type Call, findCalls } from './calls.js';
import type { Changes } from './changes.js';
import { checkDto } from './dto/check.js';
import { emitDto } from './dto/emit.js';
import { readDto } from './dto/read.js';
import { emitHelper } from './helper.js';
import { findImports, rewriteImports } from './imports.js';
import { emitMapper } from './mapper/emit.js';
import { readMapper } from './mapper/read.js';
import { insertHoisted } from './placement.js';
import { findHelperReads, findReads } from './reads/index.js';
import { type CompileOptions, createUnit, type Types, type Unit } from './unit.js';

/** Reads and checks one declaration, and returns the step that expands it. */
function prepare(call: Call, unit: Unit): (() => void) | undefined {
  if (call.reference.name === 'impl_mapper') {
    const mapper = readMapper(call, unit);
    return mapper && (() => emitMapper(mapper, unit));
  }
  if (call.reference.name === 'impl_helper') {
    const found = findHelperReads(call, unit);
    return found && (() => emitHelper(call, found, unit));
  }
  if (!checkDto(call, unit)) return undefined;
  const declaration = readDto(call, unit);
  const reads = findReads(declaration, unit);
  return () => emitDto(declaration, reads, unit);
}

/** Expands every declaration in a file, in place. `t` is the host's own `babel.types`. */
export function compile(
  program: NodePath<T.Program>,
  t: Types,
  options?: CompileOptions,
): Changes | undefined {
  if (findImports(program).length === 0) return undefined;
  // A plugin that ran earlier, such as coverage, may have left the bindings out of date.
  program.scope.crawl();

  const unit = createUnit(program, t, options);
  const expansions = findCalls(unit).map((call) => prepare(call, unit));
  unit.diagnostics.throwIfAny();

  for (const expand of expansions) expand?.();
  insertHoisted(unit);
  rewriteImports(unit);
  // Without this the TypeScript preset takes the runtime's import for unused, and drops it.
  program.scope.crawl();
  return unit.changes;
}
