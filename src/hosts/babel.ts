// The signature that users see names no Babel type, so they need not install Babel's typings.
import type { PluginObj } from '@babel/core';
import { compile } from '../compiler/index.js';
import type { Types } from '../compiler/unit.js';

/** The compiler as a plain Babel plugin: `plugins: ['impl_dto.macro/babel']`. */
export default function implDtoPlugin<Babel>(babel: Babel): { name?: string; visitor: object };
export default function implDtoPlugin({ types }: { types: Types }): PluginObj {
  return { name: 'impl_dto', visitor: { Program: (program) => void compile(program, types) } };
}
