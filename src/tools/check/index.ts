// Finds each place where an object that a declaration did not build can reach its output. No code runs.
import type TS from 'typescript';
import type { Project } from '../typescript/project.js';
import { callsIn, unwrap } from '../typescript/syntax.js';
import { leaksOfDto, leaksOfJson } from './declarations.js';
import { type Finding, findingOf } from './findings.js';
import { findingsOfMapper } from './mappers/index.js';
import { plannerOf } from './mappers/plans.js';
import { ourFunctionAt, type OurFunction } from './package.js';
import { sentBy } from './senders.js';
import { analyse } from './values/analysis.js';

export type { Finding };

export interface Report {
  /** How many DTOs, mappers and envelopes the file declares. */
  checked: number;
  findings: Finding[];
}

export function checkFile(project: Project, file: TS.SourceFile): Report {
  const calls = callsIn(project, file);
  const callsOf = (name: OurFunction): TS.CallExpression[] =>
    calls.filter(({ expression }) => ourFunctionAt(project, unwrap(project, expression)) === name);
  const dtos = callsOf('impl_dto');
  const mappers = callsOf('impl_mapper');
  const envelopes = calls.flatMap((call) => sentBy(project, call));

  const planOf = plannerOf(file);
  const { leaks, ofMappers } = analyse(
    project,
    dtos.length + mappers.length + envelopes.length,
    (analysis) => ({
      leaks: [
        ...dtos.flatMap((call) => leaksOfDto(call, analysis)),
        ...envelopes.flatMap((given) => leaksOfJson(given, analysis)),
      ],
      ofMappers: mappers.flatMap((call) => findingsOfMapper(call, planOf(call), analysis)),
    }),
  );
  // One finding for a field, however many ways lead there.
  const bySite = new Map(leaks.toReversed().map((leak) => [leak.writer, leak]));
  const findings = [...[...bySite.values()].map((leak) => findingOf(project, leak)), ...ofMappers];
  const isOutsideDtos = ({ pos, end }: TS.Node): boolean =>
    !dtos.some((dto) => dto.pos <= pos && end <= dto.end);
  return {
    checked: dtos.length + mappers.length + envelopes.filter(isOutsideDtos).length,
    findings: findings.sort((a, b) => a.node.getStart() - b.node.getStart()),
  };
}
