// Finds each place where an object that a declaration did not build can reach its output. No code runs.
import type TS from 'typescript';
import type { Project } from '../checker/project.js';
import { unwrap } from '../checker/syntax.js';
import { leaksOfDto, leaksOfJson } from './declarations.js';
import { type Finding, findingOf } from './findings.js';
import { findingsOfMapper } from './mappers/index.js';
import { plannerOf } from './mappers/plans.js';
import { ourFunctionAt, type OurFunction } from './package.js';
import { analyse } from './values/analysis.js';
import { remember } from './values/memo.js';

export type { Finding };

export interface Report {
  /** How many DTOs, mappers and envelopes the file declares. */
  checked: number;
  findings: Finding[];
}

function ourCallsIn(project: Project, file: TS.SourceFile): Map<OurFunction, TS.CallExpression[]> {
  const { ts } = project;
  const calls = new Map<OurFunction, TS.CallExpression[]>();
  const visit = (node: TS.Node): void => {
    const name = ts.isCallExpression(node) && ourFunctionAt(project, unwrap(project, node.expression));
    if (name) remember(calls, name, () => []).push(node);
    node.forEachChild(visit);
  };
  if (!file.isDeclarationFile) visit(file);
  return calls;
}

export function checkFile(project: Project, file: TS.SourceFile): Report {
  const calls = ourCallsIn(project, file);
  const dtos = calls.get('impl_dto') ?? [];
  const mappers = calls.get('impl_mapper') ?? [];
  const envelopes = calls.get('json') ?? [];

  const planOf = plannerOf(file);
  const { leaks, ofMappers } = analyse(
    project,
    dtos.length + mappers.length + envelopes.length,
    (analysis) => ({
      leaks: [
        ...dtos.flatMap((call) => leaksOfDto(call, analysis)),
        ...envelopes.flatMap((call) => leaksOfJson(call, analysis)),
      ],
      ofMappers: mappers.flatMap((call) => findingsOfMapper(call, planOf(call), analysis)),
    }),
  );
  // One finding for a field, however many ways lead there.
  const bySite = new Map(leaks.toReversed().map((leak) => [leak.site, leak]));
  const findings = [...[...bySite.values()].map((leak) => findingOf(project, leak)), ...ofMappers];
  const isOutsideDtos = ({ pos, end }: TS.Node): boolean =>
    !dtos.some((dto) => dto.pos <= pos && end <= dto.end);
  return {
    checked: dtos.length + mappers.length + envelopes.filter(isOutsideDtos).length,
    findings: findings.sort((a, b) => a.node.getStart() - b.node.getStart()),
  };
}
