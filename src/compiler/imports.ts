// Finds where a file imports us, in ESM or CommonJS, and turns those imports into the runtime's.
import type { NodePath, types as T } from '@babel/core';
import type * as runtime from '../runtime/index.js';
import { isInType, staticKey } from './syntax.js';
import type { Unit } from './unit.js';

export const PACKAGE = 'impl_dto.macro';
export const RUNTIME = `${PACKAGE}/runtime`;

type Helper = keyof typeof runtime;

/** Names that are expanded away. */
export const MACROS: ReadonlySet<string> = new Set(['impl_dto']);
/** Names that users import and that the runtime has too. */
export const VALUES: ReadonlySet<string> = new Set<Helper>(['via', 'json', 'DtoError']);
/** Known by name, since they are often imported without the `type` keyword. */
export const TYPES: ReadonlySet<string> = new Set(['Dto', 'DtoClass', 'Fields', 'Json', 'Serializer']);

/** What a namespace is recorded as importing. */
const EVERYTHING = '*';

interface Specifier {
  imported: string;
  local: string;
}

/** One `import` statement or one `require` declarator. */
export interface Import {
  path: NodePath<T.ImportDeclaration> | NodePath<T.VariableDeclarator>;
  specifiers: Specifier[];
  /** The local name of each helper that expansions have asked for. */
  helpers: Map<Helper, string>;
  /** The identifiers that expansions have replaced. */
  expanded: Set<T.Node>;
}

/** One use of one of our names: `via`, or `namespace.via`. */
export interface Reference {
  name: string;
  path: NodePath;
  identifier: T.Node;
  from: Import;
}

function specifierOf(imported: string, local: string): Specifier {
  return { imported: imported === 'default' ? 'impl_dto' : imported, local };
}

function importedSpecifiers({ specifiers }: T.ImportDeclaration): Specifier[] {
  return specifiers.map((specifier) => {
    const { type, local } = specifier;
    if (type === 'ImportSpecifier')
      return specifierOf(staticKey(specifier.imported, false) ?? '', local.name);
    return specifierOf(type === 'ImportDefaultSpecifier' ? 'default' : EVERYTHING, local.name);
  });
}

/** `undefined` for a pattern with a rest, a default or nesting, which is left to run uncompiled. */
function requiredSpecifiers({ id }: T.VariableDeclarator): Specifier[] | undefined {
  if (id.type === 'Identifier') return [specifierOf(EVERYTHING, id.name)];
  if (id.type !== 'ObjectPattern') return undefined;
  const specifiers = id.properties.flatMap((property) => {
    if (property.type !== 'ObjectProperty' || property.value.type !== 'Identifier') return [];
    const imported = staticKey(property.key, property.computed);
    return imported ? [specifierOf(imported, property.value.name)] : [];
  });
  return specifiers.length === id.properties.length ? specifiers : undefined;
}

function requiresUs({ init }: T.VariableDeclarator): boolean {
  if (init?.type !== 'CallExpression' || init.callee.type !== 'Identifier') return false;
  const [source] = init.arguments;
  return init.callee.name === 'require' && source?.type === 'StringLiteral' && source.value === PACKAGE;
}

export function findImports(program: NodePath<T.Program>): Import[] {
  const imports: Import[] = [];
  const add = (path: Import['path'], specifiers: Specifier[] | undefined): void => {
    if (specifiers) imports.push({ path, specifiers, helpers: new Map(), expanded: new Set() });
  };
  for (const statement of program.get('body')) {
    if (statement.isImportDeclaration() && statement.node.source.value === PACKAGE) {
      add(statement, importedSpecifiers(statement.node));
    }
  }
  // Most files never mention `require`, and need not be searched.
  if (program.scope.hasGlobal('require') || program.scope.hasBinding('require')) {
    program.traverse({
      VariableDeclarator(declarator) {
        if (requiresUs(declarator.node)) add(declarator, requiredSpecifiers(declarator.node));
      },
    });
  }
  return imports;
}

function valueUses({ path }: Import, local: string): NodePath[] {
  return path.scope.getBinding(local)?.referencePaths.filter((use) => !isInType(use)) ?? [];
}

export function referencesOf(from: Import): Reference[] {
  return from.specifiers.flatMap(({ imported, local }) =>
    valueUses(from, local).flatMap((use): Reference[] => {
      const { node: identifier, parent, parentPath } = use;
      if (imported !== EVERYTHING) return [{ name: imported, path: use, identifier, from }];
      // babel-plugin-macros takes `const impl_dto = require(...)` for the default export.
      if (use.key === 'callee') return [{ name: 'impl_dto', path: use, identifier, from }];
      const member = parent.type === 'MemberExpression' && staticKey(parent.property, parent.computed);
      if (!member || !parentPath) return [];
      return [{ name: specifierOf(member, local).imported, path: parentPath, identifier, from }];
    }),
  );
}

/** The local name of a runtime helper, which is imported on first need. */
export function helper(name: Helper, from: Import, { t, names }: Unit): T.Identifier {
  const isImported = from.specifiers.find(({ imported }) => imported === name && VALUES.has(name));
  const local = from.helpers.get(name) ?? isImported?.local ?? names.fresh(name);
  from.helpers.set(name, local);
  return t.identifier(local);
}

/** What is still needed of an import: from the runtime, for types alone, and as a whole namespace. */
function remainsOf(
  from: Import,
  unit: Unit,
): { values: Specifier[]; types: Specifier[]; namespace: boolean } {
  const values = [...from.helpers].map(([imported, local]): Specifier => ({ imported, local }));
  const types: Specifier[] = [];
  let namespace = false;
  for (const specifier of from.specifiers) {
    const { imported, local } = specifier;
    if (values.some((value) => value.local === local)) continue;
    const uses = from.path.scope.getBinding(local)?.referencePaths ?? [];
    const left = uses.filter(({ node }) => !from.expanded.has(node));
    if (imported === EVERYTHING) namespace = left.length > 0 || uses.length === 0;
    else if (VALUES.has(imported) && left.some((use) => !isInType(use))) values.push(specifier);
    // Babel does not count every use in a type as a reference.
    else if (left.length > 0 || (uses.length === 0 && unit.mentioned.has(local))) types.push(specifier);
  }
  return { values, types, namespace };
}

function importDeclarations(
  specifiers: Specifier[],
  source: string,
  kind: 'value' | 'type',
  { t }: Unit,
): T.Node[] {
  if (specifiers.length === 0) return [];
  const named = specifiers.map(({ imported, local }) =>
    t.importSpecifier(t.identifier(local), t.identifier(imported)),
  );
  return [{ ...t.importDeclaration(named, t.stringLiteral(source)), importKind: kind }];
}

function requireDeclarators(specifiers: Specifier[], { t }: Unit): T.Node[] {
  if (specifiers.length === 0) return [];
  const properties = specifiers.map(({ imported, local }) =>
    t.objectProperty(t.identifier(imported), t.identifier(local), false, imported === local),
  );
  const required = t.callExpression(t.identifier('require'), [t.stringLiteral(RUNTIME)]);
  return [t.variableDeclarator(t.objectPattern(properties), required)];
}

/** Puts any number of nodes in the place of one in a list, and keeps its comments, which may be pragmas. */
function splice(path: NodePath, nodes: T.Node[]): void {
  const { container, node, parentPath } = path;
  if (!Array.isArray(container)) return;
  const index = container.indexOf(node);
  container.splice(index, 1, ...nodes);
  const heir = container[index];
  if (heir && heir !== node)
    heir.leadingComments = [...(node.leadingComments ?? []), ...(heir.leadingComments ?? [])];
  if (container.length === 0 && parentPath?.isVariableDeclaration()) splice(parentPath, []);
}

export function rewriteImports(unit: Unit): void {
  const remains = unit.imports.map((from) => ({ path: from.path, ...remainsOf(from, unit) }));
  for (const { path, values, types, namespace } of remains) {
    const kept = namespace ? [path.node] : [];
    const added = path.isVariableDeclarator()
      ? requireDeclarators(values, unit)
      : [
          ...importDeclarations(values, RUNTIME, 'value', unit),
          ...importDeclarations(
            types.filter(({ imported }) => !MACROS.has(imported)),
            RUNTIME,
            'type',
            unit,
          ),
          ...importDeclarations(
            types.filter(({ imported }) => MACROS.has(imported)),
            PACKAGE,
            'type',
            unit,
          ),
        ];
    splice(path, [...kept, ...added]);
  }
}
