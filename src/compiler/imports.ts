// Finds where a file imports us, in ESM or CommonJS, and turns those imports into the runtime's.
import type { NodePath, types as T } from '@babel/core';
import type * as runtime from '../runtime/index.js';
import { commentsIn, isInType, staticKey } from './syntax.js';
import type { Unit } from './unit.js';

export const PACKAGE = 'impl_dto.macro';
export const RUNTIME = `${PACKAGE}/runtime`;

type Helper = keyof typeof runtime;

/** Names that are expanded away. */
export const MACROS: ReadonlySet<string> = new Set(['impl_dto', 'impl_mapper']);
/** Names that users import and that the runtime has too. */
export const VALUES: ReadonlySet<string> = new Set<Helper>([
  'via',
  'json',
  'guard',
  'impl_helper',
  'isSerializer',
  'DtoError',
]);
/** Known by name, since they are often imported without the `type` keyword. */
export const TYPES: ReadonlySet<string> = new Set([
  'Dto',
  'DtoClass',
  'Fields',
  'Json',
  'Reads',
  'Serializer',
]);

/** What a namespace is recorded as importing. */
const EVERYTHING = '*';

interface Specifier {
  imported: string;
  local: string;
  /** Whether it was imported with `type`. */
  isType?: boolean;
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

function importedSpecifiers({ specifiers, importKind }: T.ImportDeclaration): Specifier[] {
  return specifiers.map((specifier) => {
    const { type, local } = specifier;
    const isNamed = type === 'ImportSpecifier';
    const whole = type === 'ImportDefaultSpecifier' ? 'default' : EVERYTHING;
    return {
      ...specifierOf(isNamed ? (staticKey(specifier.imported, false) ?? '') : whole, local.name),
      isType: importKind === 'type' || (isNamed && specifier.importKind === 'type'),
    };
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

/** Whether a declarator can be swapped for another. One that is exported or assigned again runs uncompiled. */
function isReplaceable(declarator: NodePath<T.VariableDeclarator>): boolean {
  const names = Object.keys(declarator.getBindingIdentifiers());
  return declarator.parentPath.inList && names.every((name) => declarator.scope.getBinding(name)?.constant);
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
        if (requiresUs(declarator.node) && isReplaceable(declarator))
          add(declarator, requiredSpecifiers(declarator.node));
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
    const isUsed = left.length > 0 || !!unit.options.usedElsewhere?.has(local);
    if (imported === EVERYTHING) namespace = isUsed || uses.length === 0;
    else if (VALUES.has(imported) || MACROS.has(imported)) {
      // A value stays a value, since the file may be JavaScript, or its `import type`s may be gone already.
      if (isUsed) (specifier.isType ? types : values).push(specifier);
    } else if (unit.mentioned.has(local)) {
      // Not by its references: Babel does not count every use in a type as one.
      types.push(specifier);
    }
  }
  return { values, types, namespace };
}

/** A macro is left only where a type names it, and the runtime does not have it. */
function sourceOf({ imported }: Specifier): string {
  return MACROS.has(imported) ? PACKAGE : RUNTIME;
}

function importDeclarations(specifiers: Specifier[], importKind: 'value' | 'type', { t }: Unit): T.Node[] {
  return [RUNTIME, PACKAGE].flatMap((source) => {
    const named = specifiers
      .filter((specifier) => sourceOf(specifier) === source)
      .map(({ imported, local }) => t.importSpecifier(t.identifier(local), t.identifier(imported)));
    return named.length > 0 ? [{ ...t.importDeclaration(named, t.stringLiteral(source)), importKind }] : [];
  });
}

function requireDeclarators(values: Specifier[], { t }: Unit): T.Node[] {
  const specifiers = values.filter((specifier) => sourceOf(specifier) === RUNTIME);
  if (specifiers.length === 0) return [];
  const properties = specifiers.map(({ imported, local }) =>
    t.objectProperty(t.identifier(imported), t.identifier(local), false, imported === local),
  );
  const required = t.callExpression(t.identifier('require'), [t.stringLiteral(RUNTIME)]);
  return [t.variableDeclarator(t.objectPattern(properties), required)];
}

/** Puts any number of nodes in the place of one in a list, and keeps its comments, which may be pragmas. */
function splice(path: NodePath, nodes: T.Node[], unit: Unit): void {
  const { t } = unit;
  const { container, node, parent, parentPath } = path;
  if (!Array.isArray(container)) return;
  const index = container.indexOf(node);
  if (container.length === 1 && nodes.length === 0 && parentPath?.isVariableDeclaration()) {
    return splice(parentPath, [], unit);
  }
  const ofNext = container[index + 1]?.leadingComments ?? [];
  container.splice(index, 1, ...nodes);
  if (nodes.includes(node)) return;
  const comments = [...commentsIn([node], t)].filter((comment) => !ofNext.includes(comment));
  const [previous, heir] = [container[index - 1], container[index]];
  if (heir) t.addComments(heir, 'leading', comments);
  else t.addComments(previous ?? parent, previous ? 'trailing' : 'inner', comments);
}

export function rewriteImports(unit: Unit): void {
  const remains = unit.imports.map((from) => ({ ...from, ...remainsOf(from, unit) }));
  for (const { path, helpers, values, types, namespace } of remains) {
    const kept = namespace ? [path.node] : [];
    const added = path.isVariableDeclarator()
      ? requireDeclarators(values, unit)
      : [...importDeclarations(values, 'value', unit), ...importDeclarations(types, 'type', unit)];
    unit.changes.imports.push({
      original: path.node,
      parent: path.parent,
      isKept: namespace,
      added,
      helpers,
    });
    splice(path, [...kept, ...added], unit);
  }
}
