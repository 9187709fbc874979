// What is said of each leak. The codes are stable, and `docs/leaks.md` lists them.
import type TS from 'typescript';
import { placeOf, type Project } from '../typescript/project.js';
import { builtInOwner } from '../typescript/types.js';
import type { Leak } from './leaks.js';
import type { WholeCopy } from './mappers/copies.js';
import { isOpaque, wholePartOf } from './values/types.js';

export const CODES = [
  'WHOLE_OBJECT',
  'EVERY_FIELD',
  'UNKNOWN_VALUE',
  'UNSEEN_CALL',
  'MAPPER_COPY',
  'MAPPER_UNREAD',
] as const;

export interface Finding {
  code: (typeof CODES)[number];
  node: TS.Node;
  cause: string;
  fix: string;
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
function sourceOf({ ts }: Project, { thing: { node }, writer }: Leak): string {
  const isShown = ts.findAncestor(node, (outer) => outer === writer) || ts.isParameter(node.parent);
  const isNear = isShown && node.getSourceFile() === writer.getSourceFile();
  return `\`${shortened(node.getText())}\`${isNear ? '' : ` (${placeOf(node)})`}`;
}

/** What a reader would not expect of an instance that is written whole. */
function remarkOn(project: Project, type: TS.Type): string {
  const { ts } = project;
  if (builtInOwner(project, type, 'stack') === 'Error')
    return ' An Error is written without its message, mostly as {}.';
  if (type.getStringIndexType()) return ' Its type allows any JSON.';
  const isExcluded = (node: TS.Node): boolean =>
    ts.canHaveDecorators(node) &&
    !!ts.getDecorators(node)?.some((each) => /\bExclude\(/.test(each.getText()));
  const members = [type.getSymbol(), ...type.getProperties()].flatMap((symbol) => symbol?.declarations ?? []);
  if (members.some(isExcluded)) return ' @Exclude() does not apply here.';
  const isInstance = type.getSymbol()?.declarations?.some(ts.isClassLike);
  return isInstance && !type.getProperty('toJSON')
    ? ' It has no toJSON, so its inner fields are written as they are.'
    : '';
}

export function findingOf(project: Project, leak: Leak): Finding {
  const { thing, isSpread, path, writer: node } = leak;
  const [target, source] = [/^(\[|$)/.test(path) ? `The result${path}` : path, sourceOf(project, leak)];
  const whole = thing.type && (wholePartOf(project, thing.type) ?? thing.type);
  const type = whole && shortened(project.checker.typeToString(whole));
  const limit = `may hold more than ${whole ? nameOf(project, whole) : 'its type'} says`;
  const remark = whole ? remarkOn(project, whole) : '';
  if (thing.origin === 'change') {
    const cause = `${target} is handed to ${source}, which cannot be followed and may add to it.`;
    return {
      code: 'UNSEEN_CALL',
      node,
      cause,
      fix: 'Build what you send apart from what that call is given.',
    };
  }
  if (isSpread || thing.origin === 'field') {
    const cause = `${target} ${isSpread ? 'gets every' : 'may get any'} field of ${source}, even one that its type does not list.${remark}`;
    return { code: 'EVERY_FIELD', node, cause, fix: "Name each field to send, or spread a DTO's toJSON()." };
  }
  const fix =
    'Name the fields to send, in a literal or a nested DTO. To send it whole, wrap it in json(...).';
  if (thing.origin === 'call' && !(whole && isOpaque(project, whole))) {
    const cause = `${target} comes from ${source}, which cannot be followed, so it ${limit}.${remark}`;
    return { code: 'UNSEEN_CALL', node, cause, fix };
  }
  if (!whole || isOpaque(project, whole)) {
    const cause = `${target} comes from ${source}, which ${type ? `${whole === thing.type ? 'has' : 'holds'} the type ${type} and ` : ''}may be a whole row.`;
    const fix = whole?.isTypeParameter()
      ? `If it is always a DTO's wrapper, type it as Serializer<${type}>. Otherwise name the fields to send.`
      : 'Give it a type where it comes from, or convert it, as with String(...). To send it whole, wrap it in json(...).';
    return { code: 'UNKNOWN_VALUE', node, cause, fix };
  }
  const cause = `${target} is written whole. It comes from ${source}, which ${limit}.${remark}`;
  return { code: 'WHOLE_OBJECT', node, cause, fix };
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
  const cause = `This mapper cannot be checked, since it does not build: ${error}`;
  return {
    code: 'MAPPER_UNREAD',
    node,
    cause,
    fix: 'Mend it. "impl-dto expand" on this file shows the whole error.',
  };
}
