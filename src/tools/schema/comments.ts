// Doc comments, as descriptions, deprecations and tags.
import type TS from 'typescript';
import { isCallOf } from '../typescript/declarations.js';
import { isInstalled } from '../typescript/paths.js';
import { placeOf, type Project } from '../typescript/project.js';
import {
  branchesOf,
  destructuredProperty,
  isBuiltIn,
  referentOf,
  unwrap,
  valueOf,
} from '../typescript/syntax.js';
import { type Docs, type DocTag, mergeDocs } from './forms.js';
import { isAnnotation, isSchemaTag } from './tags.js';

function textOf(parts: TS.SymbolDisplayPart[] = []): string {
  // The braces of a `{@link}` mean nothing outside an editor, and a checkout's line ends must not show.
  const words = parts.filter(({ kind }) => kind !== 'link');
  const spaced = words.map(({ kind, text }, index) =>
    kind === 'linkName' && words[index + 1]?.kind === 'linkText' ? '' : text,
  );
  return spaced.join('').replace(/\r\n?/g, '\n').trim();
}

/** A library's tags were written for its own manual, and the user could not mend them. */
function tagsOf(tags: TS.JSDocTagInfo[], declaration: TS.Node | undefined): DocTag[] {
  if (!declaration || isInstalled(declaration.getSourceFile().fileName)) return [];
  return tags
    .filter(({ name }) => isSchemaTag(name))
    .map(({ name, text }) => ({ name, text: textOf(text), place: placeOf(declaration) }));
}

export function docsOf(project: Project, source: TS.Symbol | TS.Signature | undefined): Docs {
  if (!source) return {};
  const declaration = 'declarations' in source ? source.declarations?.[0] : undefined;
  // What `length` means to a string says nothing of a field.
  if (declaration && isBuiltIn(project, declaration)) return {};
  const tags = source.getJsDocTags(project.checker);
  const deprecation = tags.find(({ name }) => name === 'deprecated');
  const advice = textOf(deprecation?.text);
  const paragraphs = [
    textOf(source.getDocumentationComment(project.checker)),
    advice && `Deprecated: ${advice}`,
  ];
  return {
    description: paragraphs.filter(Boolean).join('\n\n'),
    isDeprecated: deprecation !== undefined,
    tags: tagsOf(tags, 'getDeclaration' in source ? source.declaration : declaration),
  };
}

/** The property that an expression passes on unchanged, perhaps with a fallback or under a condition. */
function propertyReadBy(project: Project, expression: TS.Expression): TS.Symbol | undefined {
  const { ts } = project;
  const node = unwrap(project, expression);
  if (isCallOf(project, 'json', node)) return node.arguments[0] && propertyReadBy(project, node.arguments[0]);
  const branches = branchesOf(project, node);
  if (branches.length) {
    const [property, ...others] = branches.flatMap((branch) => propertyReadBy(project, branch) ?? []);
    return others.length ? undefined : property;
  }
  const symbol = referentOf(project, node);
  if (!symbol || symbol.flags & ts.SymbolFlags.PropertyOrAccessor) return symbol;
  const declaration = symbol.valueDeclaration;
  return declaration && ts.isBindingElement(declaration)
    ? destructuredProperty(project, declaration)
    : undefined;
}

/** Whether a value may be something else than the property that it reads, or its absence. */
function hasFallback(project: Project, expression: TS.Expression): boolean {
  const { ts, checker } = project;
  const node = unwrap(project, expression);
  if (isCallOf(project, 'json', node)) return node.arguments.some((value) => hasFallback(project, value));
  const branches = branchesOf(project, node);
  if (branches.length) return branches.some((branch) => hasFallback(project, branch));
  const declaration = referentOf(project, node)?.valueDeclaration;
  if (declaration && ts.isBindingElement(declaration) && declaration.initializer)
    return hasFallback(project, declaration.initializer);
  const isAbsent = checker.getTypeAtLocation(node).flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined);
  return !isAbsent && !propertyReadBy(project, node);
}

/** A field's own comment, or else that of the model's property which it reads. */
export function docsOfField(project: Project, field: TS.Symbol): Docs {
  const declaration = field.declarations?.[0];
  const value =
    declaration && !project.ts.isPropertyDeclaration(declaration) && valueOf(project, declaration);
  const read = docsOf(project, value ? propertyReadBy(project, value) : undefined);
  // The model's `@minLength 1` does not hold of `user.name ?? ''`.
  if (value && read.tags?.length && hasFallback(project, value))
    read.tags = read.tags.filter(({ name }) => isAnnotation(name));
  return mergeDocs(docsOf(project, field), read);
}
