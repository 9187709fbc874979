// Finds each place where an object that a declaration did not build can reach its output. No code runs.
import type TS from 'typescript';
import { isDtoClass } from '../typescript/declarations.js';
import type { Project } from '../typescript/project.js';
import { nodesIn, unwrap } from '../typescript/syntax.js';
import { leaksOfDto, leaksOfJson, leaksOfRecord } from './declarations.js';
import { type Finding, findingOf, findingOfRefusal, findingOfTangle } from './findings.js';
import type { Leak } from './leaks.js';
import { findingsOfMapper } from './mappers/index.js';
import { plannerOf } from './mappers/plans.js';
import { ourFunctionAt, type OurFunction } from './package.js';
import { type Refusal, refusalsIn } from './projections/index.js';
import { sentBy } from './senders.js';
import { Analysis, type Settings, stepsFor } from './values/analysis.js';

export type { Finding };

export interface Options {
  /** Also reports a record of the model, and a bare `json(rows)` outside a declaration. */
  strict?: boolean | undefined;
}

interface Report {
  /** How many DTOs, mappers and envelopes of the file were checked. */
  checked: number;
  findings: Finding[];
}

/** One thing to check. */
interface Task {
  node: TS.Node;
  run(analysis: Analysis): (Leak | Finding)[];
  /** Whether it is a declaration of its own, and not a part of another. */
  isCounted: boolean;
  /** Whether what it sends may be up to the callers of the function that it stands in. */
  hasCallers?: boolean;
}

const isLeak = (result: Leak | Finding): result is Leak => 'thing' in result;

const overlap = (a: TS.Node, b: TS.Node): boolean =>
  a.getSourceFile() === b.getSourceFile() && a.pos < b.end && b.pos < a.end;

const isAbout = ({ node }: Refusal, { writer, thing }: Leak): boolean =>
  overlap(node, writer) || overlap(node, thing.node);

function tasksOf(project: Project, file: TS.SourceFile, { strict }: Options): Task[] {
  const { ts, checker } = project;
  const calls = nodesIn(file, ts.isCallExpression);
  const callsOf = (name: OurFunction): TS.CallExpression[] =>
    calls.filter(({ expression }) => ourFunctionAt(project, unwrap(project, expression)) === name);
  const [dtos, mappers] = [callsOf('impl_dto'), callsOf('impl_mapper')];
  const declarations = new Set<TS.Node>([...dtos, ...mappers, ...callsOf('impl_helper')]);
  const records = nodesIn(file, ts.isNewExpression).flatMap(({ expression: callee, arguments: given }) => {
    const isRecord = ts.isPropertyAccessExpression(callee) && callee.name.text === 'Record';
    return (isRecord && isDtoClass(checker.getTypeAtLocation(callee.expression)) && given?.[0]) || [];
  });
  const planOf = plannerOf(file);
  return [
    ...dtos.map((node): Task => ({ node, isCounted: true, run: (analysis) => leaksOfDto(node, analysis) })),
    ...mappers.map((node): Task => ({
      node,
      isCounted: true,
      run: (analysis) => findingsOfMapper(node, planOf(node), analysis),
    })),
    ...calls
      .flatMap((call) => sentBy(project, call))
      .map((node): Task => {
        const isInside = !!ts.findAncestor(node, (outer) => declarations.has(outer));
        return {
          node,
          isCounted: !isInside,
          hasCallers: true,
          run: (analysis) => leaksOfJson(node, isInside || !strict, analysis),
        };
      }),
    ...records.map((node): Task => ({
      node,
      isCounted: false,
      hasCallers: true,
      run: (analysis) => leaksOfRecord(node, analysis),
    })),
  ];
}

export function checkFile(project: Project, file: TS.SourceFile, options: Options = {}): Report {
  const tasks = tasksOf(project, file, options);
  const attempt = <Result>(
    work: (analysis: Analysis) => Result,
    settings: Partial<Settings>,
  ): Result | undefined =>
    new Analysis(project, {
      calls: 200,
      steps: stepsFor(file),
      isStrict: options.strict,
      ...settings,
    }).settle(work);

  // Together they share their work. A call that is not followed is doubted, so following fewer is a safe way out.
  const together = attempt((analysis) => tasks.map(({ run }) => run(analysis)), {});
  const results = tasks.map(({ node, run, hasCallers }, index) => {
    const steps = stepsFor(node);
    const found =
      together?.[index] ?? attempt(run, { steps }) ?? attempt(run, { steps: 5 * steps, calls: 5 });
    if (!found?.length || !hasCallers) return found;
    // Looking at the callers is more work, which is worth it only to clear what would be reported.
    return attempt(run, { steps: 5 * steps, followsCallers: true }) ?? found;
  });

  const all = tasks.flatMap(({ node }, index) => results[index] ?? [findingOfTangle(node)]);
  // One finding for a field, however many ways lead there. A row in sight says more than a call that may give one.
  const bySite = new Map<TS.Node, Leak>();
  for (const leak of all.filter(isLeak)) {
    const origin = bySite.get(leak.writer)?.thing.origin;
    if (!origin || (origin === 'call' && leak.thing.origin !== 'call')) bySite.set(leak.writer, leak);
  }
  const leaks = [...bySite.values()];
  const refusals = refusalsIn(project, file);
  // A row that is sent whole is one mistake, and `json(row)` would not get it past `projection`.
  const isRefused = (leak: Leak): boolean => refusals.some((refusal) => isAbout(refusal, leak));
  const findings = [
    ...leaks.map((leak) => findingOf(project, isRefused(leak) ? { ...leak, cannotBeWrapped: true } : leak)),
    ...refusals
      .filter((refusal) => refusal.cause !== 'whole' || !leaks.some((leak) => isAbout(refusal, leak)))
      .map(findingOfRefusal),
    ...all.flatMap((result) => (isLeak(result) ? [] : result)),
  ];
  return {
    checked: tasks.filter(({ isCounted }, index) => isCounted && results[index]).length,
    findings: findings.sort((a, b) => a.node.getStart() - b.node.getStart()),
  };
}
