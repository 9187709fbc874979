// What is said of each leak. The codes are stable, and `docs/leaks.md` lists them.
import type TS from 'typescript';
import { shown } from '../typescript/paths.js';
import { placeOf, type Project } from '../typescript/project.js';
import { builtInOwner } from '../typescript/types.js';
import { fieldListOf, isExcluded } from './field-lists.js';
import type { Leak } from './leaks.js';
import type { WholeCopy } from './mappers/copies.js';
import type { Refusal } from './projections/index.js';
import { isForeign } from './values/things.js';
import { isNamedValues, isOpaque, passes, wholePartOf } from './values/types.js';

export const CODES = [
  'WHOLE_OBJECT',
  'EVERY_FIELD',
  'UNKNOWN_VALUE',
  'UNSEEN_CALL',
  'MAPPER_COPY',
  'MAPPER_UNREAD',
  'NOT_CHECKED',
  'UNKNOWN_READS',
] as const;

export interface Finding {
  code: (typeof CODES)[number];
  node: TS.Node;
  cause: string;
  fix: string;
  /** Code that can take the node's place, once a person has struck out the secrets. */
  suggestion?: string | undefined;
}

const MAX_QUOTE = 60;

function shortened(text: string): string {
  const line = text.replace(/\s*\n\s*/g, ' ');
  return line.length > MAX_QUOTE ? `${line.slice(0, MAX_QUOTE - 3)}...` : line;
}

/** The start of a long type, such as an ORM's, would tell a reader nothing. */
function nameOf({ checker }: Project, type: TS.Type): string {
  const text = checker.typeToString(type);
  return text.length > MAX_QUOTE ? 'its type' : text;
}

/** The code that a value comes from, with its place if the finding's own does not show it. */
function sourceOf({ ts }: Project, node: TS.Node, writer: TS.Node): string {
  const isNear = ts.isParameter(node.parent)
    ? ts.findAncestor(writer, (outer) => outer === node.parent.parent)
    : ts.findAncestor(node, (outer) => outer === writer);
  return `\`${shortened(node.getText())}\`${isNear ? '' : ` (${placeOf(node)})`}`;
}

/** What a reader would not expect of an instance that is written whole. */
function remarkOn(project: Project, type: TS.Type): string {
  const { ts } = project;
  if (builtInOwner(project, type, 'stack') === 'Error')
    return ' An Error is written without its message, mostly as {}.';
  if (isNamedValues(type)) return ' It is written as pairs, with every name that it holds.';
  if (type.getStringIndexType()) return ' Its type allows any key.';
  if ([type.getSymbol(), ...type.getProperties()].some((symbol) => isExcluded(project, symbol)))
    return ' @Exclude() does not apply here.';
  const isInstance = type.getSymbol()?.declarations?.some(ts.isClassLike);
  return isInstance && !type.getProperty('toJSON')
    ? ' It has no toJSON, so its inner fields are written as they are.'
    : '';
}

const NAME_FIELDS = 'Name the fields to send, in a literal or a nested DTO.';
const WRAP = 'To send it whole, wrap it in json(...).';

type Wording = Pick<Finding, 'code' | 'cause' | 'fix'>;

/** For what unseen code made of a row, or may have added to an object. */
function wordingOfCall(project: Project, { thing, writer }: Leak, target: string): Wording {
  const call = sourceOf(project, thing.doubt?.node ?? thing.node, writer);
  if (thing.origin === 'change') {
    const cause = `${target} is passed to ${call}, whose code cannot be read, and which may add to it.`;
    return {
      code: 'UNSEEN_CALL',
      cause,
      fix: 'Pass that call a copy, or build what you send in another object.',
    };
  }
  const row = thing.doubt?.cell.read().find(isForeign);
  const given = row ? `\`${shortened(row.node.getText())}\`` : 'a row';
  return {
    code: 'UNSEEN_CALL',
    cause: `${target} comes from ${call}, whose code cannot be read. It is given ${given}, so it may return any field of that.`,
    fix: 'Pass the call only the fields that it needs. If its result is safe to send, wrap the result in json(...).',
  };
}

function wordingOf(project: Project, leak: Leak, wrap: string): Wording {
  const { thing, allBut, path, writer } = leak;
  const target = /^(\[|$)/.test(path) ? `The result${path}` : path;
  const source = sourceOf(project, thing.node, writer);
  const whole =
    thing.type && (wholePartOf(project, thing.type) ?? wholePartOf(project, thing.type, false) ?? thing.type);
  const isUnknown = !whole || isOpaque(project, whole);
  if (
    thing.origin === 'change' ||
    (thing.doubt && (thing.origin === 'call' || isUnknown || passes(project, thing.type)))
  )
    return wordingOfCall(project, leak, target);
  const limit = `may hold more than ${whole ? nameOf(project, whole) : 'its type'} says`;
  const remark = whole ? remarkOn(project, whole) : '';
  if (allBut || thing.origin === 'field') {
    const cause = `${target} ${allBut ? 'gets every' : 'may get any'} field of ${source}, even one that its type does not list.${remark}`;
    return { code: 'EVERY_FIELD', cause, fix: "Name each field to send, or spread a DTO's toJSON()." };
  }
  if (isUnknown) {
    const type = whole && shortened(project.checker.typeToString(whole));
    const cause = `${target} comes from ${source}, which ${type ? `${whole === thing.type ? 'has' : 'holds'} the type ${type} and ` : ''}may be a whole row.`;
    const fix = whole?.isTypeParameter()
      ? `If it is always an instance of a DTO, type it as Serializer<${type}>. Otherwise name the fields to send.`
      : `Give it a type where it comes from, or convert it, as with String(...).${wrap}`;
    return { code: 'UNKNOWN_VALUE', cause, fix };
  }
  const fix = NAME_FIELDS + wrap;
  if (thing.origin === 'call') {
    const cause = `${target} comes from ${source}, whose code cannot be read, so it ${limit}.${remark}`;
    return { code: 'UNSEEN_CALL', cause, fix };
  }
  return {
    code: 'WHOLE_OBJECT',
    cause: `${target} is written whole. It comes from ${source}, which ${limit}.${remark}`,
    fix,
  };
}

export function findingOf(project: Project, leak: Leak): Finding {
  const finding = { ...wordingOf(project, leak, leak.cannotBeWrapped ? '' : ` ${WRAP}`), node: leak.writer };
  const list = finding.code === 'UNKNOWN_VALUE' ? undefined : fieldListOf(project, leak);
  if (!list) return finding;
  const omitted = list.omitted.length ? ` (without the objects ${list.omitted.join(', ')})` : '';
  // Of a single field there is nothing to choose.
  const isChoice = list.size + list.omitted.length > 1;
  return {
    ...finding,
    fix:
      finding.fix + (isChoice ? ` Start from this list${omitted}, and delete the secrets: ${list.code}` : ''),
    suggestion: list.fitsInPlace ? list.code : undefined,
  };
}

const PASS_COLUMNS = 'pass it only the columns that it needs.';

/** What becomes of the row, and the fix. `name` is what it is given to. */
const REFUSALS: Record<Refusal['cause'], (name: string) => [string, string]> = {
  function: (name) => [
    `is passed to ${name}, and what that function reads is not known`,
    `Wrap ${name} in impl_helper(...) where it is declared, or ${PASS_COLUMNS}`,
  ],
  library: (name) => [
    `is passed to ${name}, whose code cannot be read`,
    `Read the columns yourself, and ${PASS_COLUMNS}`,
  ],
  class: (name) => [
    `is passed to the class ${name}, whose constructor may read any column`,
    `Use a DTO just as impl_dto returns it, with no subclass, or ${PASS_COLUMNS}`,
  ],
  record: (name) => [
    `is passed to ${name}, whose keys are not known`,
    'Use .Vec, or build the object with Object.fromEntries.',
  ],
  from: (name) => [
    `is passed to ${name}, which is for rows in hand`,
    `Write new ${name.replace(/\.from$/, '')}(...) here.`,
  ],
  method: (name) => [
    `has its method ${name} called, which may read any column`,
    'Move that code into an impl_helper.',
  ],
  recursion: (name) => [
    `is passed to ${name}, which calls itself on a relation, so its reads have no end`,
    'Write out as many levels as you need.',
  ],
  whole: () => [
    'is used whole here, so any column may be read',
    'Use only the columns that you need, or pass the row to a nested DTO or an impl_helper.',
  ],
};

export function findingOfRefusal({ node, dto, path, cause, name }: Refusal): Finding {
  const [what, fix] = REFUSALS[cause](name);
  const row = path.length ? `the row at ${path.join('.')}` : 'its row';
  return {
    code: 'UNKNOWN_READS',
    node,
    cause: `projection would refuse ${shortened(dto.getText())} (${placeOf(dto)}): ${row} ${what}.`,
    fix,
  };
}

export function findingOfTangle(node: TS.Node): Finding {
  return {
    code: 'NOT_CHECKED',
    node,
    cause: 'This declaration was not checked, because following its values took too many steps.',
    fix: 'Split it into smaller DTOs, or compute values before you pass the model to it.',
  };
}

export function findingOfSyntax(node: TS.Node, error: string): Finding {
  const cause = `This file was not checked, because TypeScript cannot parse it: ${error}`;
  return {
    code: 'NOT_CHECKED',
    node,
    cause,
    fix: 'Correct the syntax, or move its DTOs to a TypeScript file.',
  };
}

export function findingOfCompiled(node: TS.Node, source: TS.SourceFile, isInstalled: boolean): Finding {
  return {
    code: 'NOT_CHECKED',
    node,
    cause: `${node.getText()} was not checked, because only its types are known, from ${shown(source.fileName)}.`,
    fix: isInstalled
      ? 'Run "impl-dto check" in the package that declares it.'
      : 'Import its source file, or add its project to "references" in tsconfig.json.',
  };
}

export function findingOfCopy(project: Project, node: TS.Node, { path, type }: WholeCopy): Finding {
  return {
    code: 'MAPPER_COPY',
    node,
    cause: `${path} is copied whole, so it may hold more than ${nameOf(project, type)} says.${remarkOn(project, type)}`,
    fix: 'Write its type out in this file, or give it a rule. To copy it whole: ifPresent: (value) => json(value).toJSON().',
  };
}

export function findingOfUnread(node: TS.Node, error: string): Finding {
  const cause = `This mapper cannot be checked, because it does not build: ${error}`;
  return {
    code: 'MAPPER_UNREAD',
    node,
    cause,
    fix: 'Correct the mapper. Run "impl-dto expand" on this file to see the whole error.',
  };
}
