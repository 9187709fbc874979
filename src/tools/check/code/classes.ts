// The project's own classes: the instances that code makes, and the methods of those that it is handed.
import type TS from 'typescript';
import { valueOf } from '../../typescript/syntax.js';
import { invoke } from '../calls/invoke.js';
import { subclassesOf } from '../uses.js';
import type { Analysis } from '../values/analysis.js';
import type { Frame } from '../values/frame.js';
import { read, write } from '../values/objects.js';
import {
  type Call,
  callAt,
  type Closure,
  type Foreign,
  type Site,
  union,
  type Value,
} from '../values/things.js';
import { passes } from '../values/types.js';
import { evaluate, keysAt } from './expressions.js';
import { closureOf, hasBody } from './functions.js';
import { changesHowItIsWritten } from './literals.js';
import { functionAround, isAmbient, lookUp } from './variables.js';

type Class = TS.ClassLikeDeclaration;

function classOf({ project }: Analysis, type: TS.Type | undefined): Class | undefined {
  return type?.getSymbol()?.declarations?.find(project.ts.isClassLike);
}

const baseOf = ({ project }: Analysis, { heritageClauses }: Class): TS.Expression | undefined =>
  heritageClauses?.find(({ token }) => token === project.ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;

const isStatic = ({ project: { ts } }: Analysis, member: TS.Declaration): boolean =>
  !!(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static);

/** A class and then its bases, if the code of all of them can be seen. */
function lineageOf(analysis: Analysis, type: TS.Type | undefined): Class[] | undefined {
  const lineage: Class[] = [];
  let node = classOf(analysis, type);
  while (node && !lineage.includes(node) && !isAmbient(analysis, node)) {
    if (node.members.some((member) => changesHowItIsWritten(analysis.project.ts, member))) break;
    lineage.push(node);
    const base = baseOf(analysis, node);
    if (!base) return lineage;
    node = classOf(analysis, analysis.typeOf(base));
  }
  return undefined;
}

/** Runs the first constructor that there is, which calls the next through `super`. */
function runConstructor(lineage: Class[], call: Call): Value {
  const { analysis } = call.frame;
  const { ts } = analysis.project;
  const constructor = lineage
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration))
    .find(({ body }) => body);
  if (!constructor) return [];
  const closure = closureOf(constructor, analysis.top);
  const returned = closure.call(call);
  const frame = analysis.top.enter(closure, constructor, call);
  for (const parameter of constructor.parameters) {
    if (ts.isParameterPropertyDeclaration(parameter, constructor))
      write(call.self, lookUp(parameter.name, frame), { key: parameter.name.text, writer: parameter });
  }
  return returned;
}

function addMembers(lineage: Class[], frame: Frame): void {
  const { analysis } = frame;
  const { ts } = analysis.project;
  const self = frame.self.read();
  const overridden = new Set<string | undefined>();
  for (const member of lineage.flatMap(({ members }) => members)) {
    if (!member.name || isStatic(analysis, member)) continue;
    const [key] = keysAt(member.name, frame);
    if (ts.isPropertyDeclaration(member) && member.initializer) {
      const isHidden = ts.isPrivateIdentifier(member.name);
      write(self, evaluate(member.initializer, frame), { key, writer: member, isHidden });
    } else if (hasBody(ts, member) && !overridden.has(key)) {
      overridden.add(key);
      const method = closureOf(member, analysis.top);
      const value = ts.isGetAccessor(member)
        ? method.call({ ...callAt({ frame, node: member }), self })
        : [method];
      write(self, value, { key, isHidden: true });
    }
  }
}

/** What `new` gives, if the class can be followed. */
export function construct({ type }: Foreign, call: Call): Value | undefined {
  const { analysis } = call.frame;
  const lineage = lineageOf(analysis, type);
  const [node] = lineage ?? [];
  // An instance at the top of a module is a service, which all of the application may change.
  if (!lineage || !node || !functionAround(analysis, call.node)) return undefined;
  const maker: Closure = analysis.top.define(node, () => ({ hasState: false, call: () => [] }));
  const frame = analysis.top.enter(maker, node, call);
  const self = [frame.build(node, 'object')];
  frame.self.add(self);
  if (analysis.isDue(frame)) addMembers(lineage, frame);
  return union(self, runConstructor(lineage, { ...call, frame, self }));
}

/** `super(...)`, or `undefined` if the base cannot be followed. */
export function callSuper(callee: TS.Node, call: Call): Value | undefined {
  const { analysis } = call.frame;
  const lineage = lineageOf(analysis, analysis.typeOf(callee));
  return lineage && runConstructor(lineage, call);
}

function codeOf({ project }: Analysis, member: TS.Declaration): TS.FunctionLikeDeclaration | undefined {
  const { ts } = project;
  const code = ts.isMethodDeclaration(member) || ts.isGetAccessor(member) ? member : valueOf(project, member);
  return code && ts.isClassLike(member.parent) && hasBody(ts, code) ? code : undefined;
}

/** The code that may run as a method of an instance or a class: its own, and that of each subclass. */
export function methodsOf(analysis: Analysis, type: TS.Type | undefined, name: string): Value | undefined {
  const isGetter = type?.getProperty(name)?.declarations?.some(analysis.project.ts.isGetAccessor);
  return isGetter ? undefined : membersNamed(analysis, type, name);
}

function membersNamed(analysis: Analysis, type: TS.Type | undefined, name: string): Value | undefined {
  const { project } = analysis;
  const members = type?.getProperty(name)?.declarations ?? [];
  const [member] = members;
  const own = members.flatMap((each) => codeOf(analysis, each) ?? []);
  if (!member || !own.length || !project.ts.isClassLike(member.parent)) return undefined;
  const overrides = subclassesOf(project, classOf(analysis, type) ?? member.parent)
    .flatMap((subclass) => subclass.members)
    .filter(
      (other) => other.name?.getText() === name && isStatic(analysis, other) === isStatic(analysis, member),
    );
  // An override that is not written as a function could be any.
  if (overrides.some((other) => project.ts.isPropertyDeclaration(other) && !codeOf(analysis, other)))
    return undefined;
  return [...own, ...overrides.flatMap((other) => codeOf(analysis, other) ?? [])].map((code) =>
    closureOf(code, analysis.top),
  );
}

/** What `value[key]` may be. A getter of one of the project's classes is run, as its methods are. */
export function readThroughGetters(value: Value, key: string | undefined, at: Site): Value {
  const { analysis } = at.frame;
  const got: Value[] = [];
  const plain = value.filter((thing) => {
    const isGetter = key && thing.kind === 'foreign' && hasGetter(analysis, thing.type, key);
    const getters = isGetter && membersNamed(analysis, thing.type, key);
    if (getters) got.push(invoke(getters, { ...callAt(at), self: [thing], expected: at.expected }));
    return !getters;
  });
  return union(read(plain, key, at), ...got);
}

function hasGetter({ project }: Analysis, type: TS.Type | undefined, name: string): boolean {
  const member = type?.getProperty(name);
  // A getter that gives a primitive is taken at its word, as a column is.
  return (
    !!member?.declarations?.some(project.ts.isGetAccessor) &&
    !passes(project, project.checker.getTypeOfSymbol(member), false)
  );
}
