// Whether a value has just the keys of the literal that gave it its type, which `schema` asks. `typeof defaults` lends
// a row the type of a literal, and `Object.assign` adds keys that the type never shows.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { literalOf } from '../typescript/types.js';
import { evaluate } from './code/expressions.js';
import { closureOf, hasBody } from './code/functions.js';
import { Analysis, stepsFor } from './values/analysis.js';
import type { Entry } from './values/cell.js';
import { awaited } from './values/foreign.js';
import { remember } from '../memo.js';
import { isPlainData, itemsOf, reachedFrom, read, shapeOf } from './values/objects.js';
import {
  type Built,
  callAt,
  type Foreign,
  isBuilt,
  isForeign,
  type Site,
  type Thing,
  union,
  type Value,
} from './values/things.js';
import { isExact, isOpaque } from './values/types.js';

/** A type that is being described, and the others that are described at the same place. */
export interface Choice {
  type: TS.Type;
  others: TS.Type[];
}

/** A place in what a piece of code gives, looking through lists. A step without a key stands for any. */
export interface Place {
  code: TS.Node;
  steps: (Choice & { key: string | undefined })[];
}

type Holder = Built | Foreign;

/** A leak check doubts every unseen call. A schema believes only the name, or few objects would be exact. */
const ADDS_KEYS = /(^|\.)(assign(In)?|extend|merge|defaults(Deep)?|set|defineProperties)(With)?$/;

/** A function stands for what it returns. */
function resultsOf(value: Value, at: Site): Value {
  const call = { ...callAt(at), isBlind: true };
  return value.flatMap((thing) => (thing.kind === 'function' && thing.node ? thing.call(call) : thing));
}

/** One question: whether the objects of a literal's type at one place have only its keys. */
class Inquiry {
  private readonly analysis: Analysis;
  private readonly project: Project;
  /** What was given to unseen calls that may have passed the literal on. */
  private readonly passedOn = new Set<Holder>();

  constructor(
    private readonly at: Site,
    private readonly literal: TS.ObjectLiteralExpression,
  ) {
    this.analysis = at.frame.analysis;
    this.project = this.analysis.project;
  }

  holds(value: Value, { steps }: Place, choice: Choice): boolean {
    let met = value;
    for (const step of steps) {
      const holders = this.objectsIn(met).filter((thing) => this.mayBe(thing, step));
      if (holders.some((holder) => this.mayBeReplaced(holder, step.key))) return false;
      met = this.fieldsOf(holders, step.key);
    }
    const { type } = choice;
    const objects = [...this.objectsIn(met), ...this.passedOn].filter((thing) => this.mayBe(thing, choice));
    const isListed = (key: string | undefined): boolean =>
      !!(key !== undefined && type.getProperty(key)) ||
      !!(type.getStringIndexType() ?? type.getNumberIndexType());
    return (
      objects.length > 0 &&
      objects.every((thing) => !this.isMergedInto(thing) && this.keysOf(thing, this.literal)?.every(isListed))
    );
  }

  /** Whether a thing only stands for what an unseen call might have added, and its name does not say so. */
  private isGuess({ thing, writer }: Entry): boolean {
    const { ts } = this.project;
    if (!('cell' in thing) || !ts.isCallOrNewExpression(thing.node)) return false;
    const isAdded = thing.kind === 'foreign' ? thing.origin === 'change' : !writer && isPlainData(thing);
    return isAdded && !ADDS_KEYS.test(thing.node.expression.getText());
  }

  private isAssigned({ allBut, writer }: Entry): boolean {
    return !!allBut && !!writer && this.project.ts.isCallExpression(writer);
  }

  /** After `Object.assign` or a deep merge, an object is open. */
  private isMergedInto(thing: Holder): boolean {
    const isMerge = (entry: Entry): boolean =>
      this.isAssigned(entry) ||
      (!!entry.allBut && !entry.writer && isForeign(entry.thing) && entry.thing.origin === 'change');
    return isBuilt(thing) && this.entriesOf(thing).some(isMerge);
  }

  /** So is what it held before. A field that only `Object.assign` brings is as its source has it. */
  private mayBeReplaced(holder: Holder, key: string | undefined): boolean {
    const hadField = isBuilt(holder) && this.entriesOf(holder, key).some((entry) => !this.isAssigned(entry));
    return hadField && this.isMergedInto(holder);
  }

  private entriesOf({ cell }: Built, key?: string): Entry[] {
    return cell.entries(key).filter((entry) => !this.isGuess(entry));
  }

  private objectsIn(value: Value): Holder[] {
    const { analysis, at } = this;
    const things = new Set(awaited(analysis, value));
    const objects: Holder[] = [];
    for (const thing of things) {
      if (!('cell' in thing) || (thing.kind === 'foreign' && this.isGuess({ thing })) || this.passesOn(thing))
        continue;
      const shape = shapeOf(analysis, thing) ?? 'object';
      if (shape === 'object') objects.push(thing);
      if (shape === 'object' || shape === 'text') continue;
      const items =
        thing.kind === 'built' ? this.entriesOf(thing).map((entry) => entry.thing) : itemsOf([thing], at);
      for (const item of awaited(analysis, shape === 'map' ? read(items, '1', at) : items)) things.add(item);
    }
    return objects;
  }

  /** Whether it is the result of a generic function, such as a library's sort, that was given the literal. */
  private passesOn(thing: Holder): boolean {
    const { ts, checker } = this.project;
    const { node } = thing;
    const isResult =
      thing.kind === 'built'
        ? isPlainData(thing)
        : thing.origin === 'call' && thing.type && !isOpaque(this.project, thing.type);
    if (!isResult || !ts.isCallExpression(node) || ADDS_KEYS.test(node.expression.getText())) return false;
    // `load(key, defaults)` has the type of `defaults`, and may give anything.
    const declared = checker.getResolvedSignature(node)?.declaration?.type;
    if (node.arguments[1] && declared && checker.getTypeAtLocation(declared).isTypeParameter()) return false;
    const values = node.arguments.flatMap((argument) => evaluate(argument, this.at.frame));
    const isLiteral = (each: Thing): boolean => each.kind === 'built' && each.node === this.literal;
    // If a callback builds the literal, the other arguments are only what it is built from.
    const callbacks = values.filter(({ kind }) => kind === 'function');
    const given = [resultsOf(callbacks, this.at), values]
      .map((value) => reachedFrom(value))
      .find((all) => all.some(isLiteral));
    if (!given) return false;
    for (const each of given) {
      const isRival = each.kind === 'foreign' && each.type && !isOpaque(this.project, each.type);
      if ('cell' in each && (isLiteral(each) || (isRival && each.origin !== 'change')))
        this.passedOn.add(each);
    }
    return true;
  }

  private fieldsOf(holders: Holder[], key: string | undefined): Value {
    const sources = new Set<Thing>(holders);
    const fields: Value[] = [];
    for (const source of sources) {
      if (source.kind === 'foreign') {
        const { type } = source;
        const isKnown = type && !isOpaque(this.project, type) && !type.getStringIndexType();
        if (!isKnown || key === undefined || type.getProperty(key)) fields.push(read([source], key, this.at));
      }
      if (source.kind !== 'built' || isPlainData(source)) continue;
      for (const { thing, allBut } of this.entriesOf(source, key)) {
        if (!allBut) fields.push([thing]);
        else if (key === undefined || !allBut.includes(key)) sources.add(thing);
      }
    }
    return union(...fields);
  }

  /** The keys that an object may have, if they are known. What `trusted` spreads is left to the types. */
  private keysOf(
    thing: Thing,
    trusted?: TS.Node,
    met = new Set<Thing>(),
  ): (string | undefined)[] | undefined {
    if (!('cell' in thing) || met.has(thing)) return [];
    if (thing.kind === 'foreign')
      return thing.type && isExact(this.project, thing.type)
        ? thing.type.getProperties().map(({ name }) => name)
        : undefined;
    if (isPlainData(thing)) return undefined;
    met.add(thing);
    const keys = new Set(thing.cell.keys);
    for (const { key, thing: inner, allBut, writer, isHidden } of this.entriesOf(thing)) {
      if (isHidden || (trusted && writer?.parent === trusted)) continue;
      const added = allBut ? this.keysOf(inner, trusted, met) : [key];
      if (!added) return undefined;
      for (const each of added) if (each === undefined || !allBut?.includes(each)) keys.add(each);
    }
    return [...keys];
  }

  /** Whether the type that is being described is the one that has to answer for an object. */
  private mayBe(thing: Holder, { type, others }: Choice): boolean {
    const { ts, checker } = this.project;
    if (thing.kind === 'foreign') {
      const { type: own } = thing;
      if (!own || own === type || isOpaque(this.project, own)) return true;
      return !others.includes(own) && checker.isTypeAssignableTo(own, type);
    }
    const isTypeOf = (each: TS.Type): boolean => each.getSymbol()?.valueDeclaration === thing.node;
    if (isTypeOf(type) || others.some(isTypeOf)) return isTypeOf(type);
    const keys = this.keysOf(thing);
    const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    return !keys || keys.includes(undefined) || required.every(({ name }) => keys.includes(name));
  }
}

export class Exactness {
  private readonly values = new Map<TS.Node, { analysis: Analysis; value: Value | undefined }>();

  constructor(private readonly project: Project) {}

  private valueOf(code: TS.Node): { analysis: Analysis; value: Value | undefined } {
    const { ts } = this.project;
    return remember(this.values, code, () => {
      const analysis = new Analysis(this.project, { calls: 200, steps: 5 * stepsFor(code) });
      const frame = analysis.top;
      const own = (): Value => {
        if (ts.isExpression(code)) return evaluate(code, frame);
        return hasBody(ts, code) ? [closureOf(code, frame)] : [];
      };
      return { analysis, value: analysis.settle(() => resultsOf(own(), { frame, node: code })) };
    });
  }

  /** What is too much work to follow is not exact. */
  holds(place: Place, choice: Choice): boolean {
    const literal = literalOf(this.project, choice.type);
    if (!literal) return false;
    const { analysis, value = [] } = this.valueOf(place.code);
    const at = { frame: analysis.top, node: place.code };
    return !!analysis.settle(() => new Inquiry(at, literal).holds(value, place, choice));
  }
}
