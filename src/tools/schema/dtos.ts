// Finds the DTOs that a file exports, and the function behind each.
import { parse } from 'node:path';
import type TS from 'typescript';
import { isCallOf, isDtoClass, trailOf } from '../typescript/declarations.js';
import { shown } from '../typescript/paths.js';
import { placeOf, type Project } from '../typescript/project.js';
import { isInGenericFunction, referentOf, resolveAlias, rootOf, valueOf } from '../typescript/syntax.js';
import { propertyType, resultOf } from '../typescript/types.js';
import { SchemaError } from './errors.js';

export interface Dto {
  name: string;
  symbol: TS.Symbol;
  declaration: TS.Declaration;
  type: TS.Type;
}

export interface DtoFunction {
  code: TS.Expression;
  signature: TS.Signature;
}

export const WRAPPER_KINDS = ['One', 'Option', 'Vec', 'Record'] as const;
export type WrapperKind = (typeof WRAPPER_KINDS)[number];

/** A default export has no name but its file's: `user-response.ts` gives `UserResponse`. */
function nameOf(symbol: TS.Symbol, declaration: TS.Declaration): string {
  if (symbol.name !== 'default') return symbol.name;
  const words = parse(declaration.getSourceFile().fileName).name.split(/[^\p{L}\p{N}]+/u);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** The DTO that a symbol stands for, through any `const Alias = Original`. */
export function dtoOf(project: Project, symbol: TS.Symbol | undefined): Dto | undefined {
  const { ts, checker } = project;
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration) return undefined;
  // A parameter stands for whichever DTO is passed, and `X.Ref` for X.
  if (ts.isParameter(rootOf(project, declaration)) || ts.isPropertySignature(declaration)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  // A generic function makes a different DTO for each caller.
  if (!isDtoClass(type) || isInGenericFunction(project, declaration)) return undefined;
  const value = ts.isClassDeclaration(declaration) ? undefined : valueOf(project, declaration);
  const original = value && dtoOf(project, referentOf(project, value));
  return original ?? { name: nameOf(symbol, declaration), symbol, declaration, type };
}

/** The function that a call of `impl_dto` is given, under whatever name that was imported. */
export function functionOf(project: Project, value: TS.Expression | undefined): DtoFunction | undefined {
  const code = isCallOf(project, 'impl_dto', value) ? value.arguments[0] : undefined;
  const signature = code && project.checker.getTypeAtLocation(code).getCallSignatures().at(-1);
  return signature && { code, signature };
}

/** The function behind a DTO that a factory made, as in `pageOf(UserResponse)`. Its types may be generic. */
export function functionInFactory(project: Project, { declaration }: Dto): DtoFunction | undefined {
  for (const node of trailOf(project, declaration)) {
    if (isCallOf(project, 'impl_dto', node)) return functionOf(project, node);
  }
  return undefined;
}

/** The type of `new X(...)`, `new X.Vec(...)` and so on. */
export function instanceOf(project: Project, { type }: Dto, kind: WrapperKind): TS.Type | undefined {
  const wrapperClass = kind === 'One' ? type : propertyType(project, type, kind);
  return wrapperClass?.getConstructSignatures()[0]?.getReturnType();
}

/** `Dto<typeof X>`. */
export function outputOf(project: Project, dto: Dto): TS.Type | undefined {
  return resultOf(project, instanceOf(project, dto, 'One')?.getProperty('toJSON'));
}

/** Left alone, a DTO whose type the checker gave up on would be missing from the output, without a word. */
function refuseIfUntyped(project: Project, symbol: TS.Symbol): void {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !(project.checker.getTypeOfSymbol(symbol).flags & project.ts.TypeFlags.Any)) return;
  if (!isCallOf(project, 'impl_dto', valueOf(project, declaration))) return;
  throw new SchemaError(
    'UNTYPED_DTO',
    `${placeOf(declaration)}: TypeScript cannot infer the type of ${symbol.name}, as happens when a DTO nests itself.`,
    'Give its function a return type: (model): Fields<Contract> => ...',
  );
}

function refuseEmpty({ checker, ts }: Project, file: TS.SourceFile): never {
  const missing = file.statements
    .filter(ts.isImportDeclaration)
    .filter(
      ({ importClause, moduleSpecifier }) => importClause && !checker.getSymbolAtLocation(moduleSpecifier),
    )
    .map(({ moduleSpecifier }) => moduleSpecifier.getText());
  throw new SchemaError(
    'NO_DTO',
    `${shown(file.fileName)} exports no DTO.`,
    missing.length
      ? `TypeScript cannot find ${missing.join(', ')}. Install your dependencies, or check tsconfig.json.`
      : 'Export one, as in "export const UserResponse = impl_dto(...)", or leave this file out.',
  );
}

function dtosOf(project: Project, file: TS.SourceFile): [name: string, dto: Dto][] {
  const module = project.checker.getSymbolAtLocation(file);
  const exported = module ? project.checker.getExportsOfModule(module) : [];
  return exported.flatMap((entry): [string, Dto][] => {
    const symbol = resolveAlias(project, entry);
    const dto = dtoOf(project, symbol);
    // Asked second, since the checker finds the circle only as it first works out the type.
    refuseIfUntyped(project, symbol);
    return dto ? [[entry.name === 'default' ? dto.name : entry.name, dto]] : [];
  });
}

export function exportsDto(project: Project, file: TS.SourceFile): boolean {
  return dtosOf(project, file).length > 0;
}

/** A file's DTOs, each with the name under which it is exported. */
export function exportedDtos(project: Project, file: TS.SourceFile): [name: string, dto: Dto][] {
  const dtos = dtosOf(project, file);
  return dtos.length ? dtos : refuseEmpty(project, file);
}
