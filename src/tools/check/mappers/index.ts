// A mapper leaks where it copies an object whole, and where one of its rules returns one.
import type TS from 'typescript';
import { propertyType } from '../../typescript/types.js';
import { type Entry, isCopy } from '../../../compiler/mapper/model.js';
import { invoke } from '../calls/invoke.js';
import { evaluate } from '../code/expressions.js';
import { type Finding, findingOf, findingOfCopy, findingOfUnread } from '../findings.js';
import { type Leak, LeakFinder } from '../leaks.js';
import type { Analysis } from '../values/analysis.js';
import { foreign } from '../values/foreign.js';
import { read } from '../values/objects.js';
import { callAt } from '../values/things.js';
import { wholeCopiesOf } from './copies.js';
import type { Planned } from './plans.js';

function leaksOfRule(
  call: TS.CallExpression,
  { key, from }: Entry,
  source: TS.Type,
  analysis: Analysis,
): Leak[] {
  const { project, top: frame } = analysis;
  const rules = call.arguments.flatMap((argument) => evaluate(argument, frame));
  const functions = read(read(rules, key, { frame, node: call }), undefined, { frame, node: call });
  const results = functions.flatMap((fn) => {
    const node = (fn.kind === 'function' && fn.node?.parameters[0]?.name) || call.expression;
    const expected = (): TS.Type | undefined =>
      from === undefined ? source : propertyType(project, source, from);
    const writer = fn.kind === 'function' ? (fn.node ?? call) : call;
    return invoke([fn], callAt({ frame, node: writer }, foreign({ frame, node, expected }, 'model')));
  });
  const leaks = new LeakFinder({ frame, node: call }, []).search(
    results.map((thing) => ({ thing })),
    key,
  );
  return leaks.slice(0, 1);
}

export function findingsOfMapper(call: TS.CallExpression, plan: Planned, analysis: Analysis): Finding[] {
  const { project } = analysis;
  const [source, destination] = (call.typeArguments ?? []).map((node) => analysis.typeOf(node));
  if (typeof plan === 'string') return [findingOfUnread(call, plan)];
  if (!source || !destination) return [];
  const rules = plan.entries.filter(({ step }) => !isCopy(step));
  return [
    ...wholeCopiesOf(project, plan, source, destination).map((copy) => findingOfCopy(project, call, copy)),
    ...rules
      .flatMap((rule) => leaksOfRule(call, rule, source, analysis))
      .map((leak) => findingOf(project, leak)),
  ];
}
