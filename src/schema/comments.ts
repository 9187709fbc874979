// Doc comments, as descriptions and deprecations.
import type TS from 'typescript';
import { isCallOf } from '../checker/declarations.js';
import type { Project } from '../checker/project.js';
import {
  branchesOf,
  destructuredProperty,
  isBuiltIn,
  referentOf,
  unwrap,
  valueOf,
} from '../checker/syntax.js';
import { type Docs, mergeDocs } from './forms.js';

function textOf(parts: TS.SymbolDisplayPart[] = []): string {
  // The braces of a `{@link}` mean nothing outside an editor, and a checkout's line ends must not show.
  const words = parts.filter(({ kind }) => kind !== 'link');
  const spaced = words.map(({ kind, text }, index) =>
    kind === 'linkName' && words[index + 1]?.kind === 'linkText' ? '' : text,
  );
  return spaced.join('').replace(/\r\n?/g, '\n').trim();
}

export function docsOf(project: Project, source: TS.Symbol | TS.Signature | undefined): Docs {
  if (!source) return {};
  const declaration = 'declarations' in source ? source.declarations?.[0] : undefined;
  // What `length` means to a string says nothing of a field.
  if (declaration && isBuiltIn(project, declaration)) return {};
  const deprecation = source.getJsDocTags(project.checker).find(({ name }) => name === 'deprecated');
  const advice = textOf(deprecation?.text);
  const paragraphs = [
    textOf(source.getDocumentationComment(project.checker)),
    advice && `Deprecated: ${advice}`,
  ];
  return { description: paragraphs.filter(Boolean).join('\n\n'), isDeprecated: deprecation !== undefined };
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

/** A field's own comment, or else that of the model's property which it reads. */
export function docsOfField(project: Project, field: TS.Symbol): Docs {
  const declaration = field.declarations?.[0];
  const value =
    declaration && !project.ts.isPropertyDeclaration(declaration) && valueOf(project, declaration);
  return mergeDocs(
    docsOf(project, field),
    docsOf(project, value ? propertyReadBy(project, value) : undefined),
  );
}
