// This package's functions. What `impl_dto`, `json` and `impl_mapper` are given is checked where it stands.
import type TS from 'typescript';
import { propertyType } from '../../typescript/types.js';
import type { OurFunction } from '../package.js';
import { foreign } from '../values/foreign.js';
import { plainData, spelledOutIn } from '../values/objects.js';
import { isOpaque, passes } from '../values/types.js';
import { argument, type Call, callAt, union, type Value } from '../values/things.js';
import type { Method } from './collections.js';
import { invoke } from './invoke.js';

const functionAt = ({ frame, node }: Call, call: Method): Value => [
  frame.define(node, () => ({ hasState: false, call })),
];

/** A serializer is known by its type, unless the package's types are missing. */
function serializer(call: Call): Value {
  const type = call.expected?.();
  return type && !isOpaque(call.frame.analysis.project, type) ? foreign(call) : [plainData(call)];
}

export const OUR_FUNCTIONS: Record<OurFunction, Method> = {
  impl_dto: (call) => foreign(call),
  json: serializer,
  impl_mapper: (call) => functionAt(call, (use) => [plainData(use)]),
  via: (call) => invoke(argument(call, 1), { ...callAt(call, argument(call, 0)), expected: call.expected }),
  impl_helper: (call) => argument(call, 0),
  mapper: (call) => argument(call, 0),
  identity: (call) => functionAt(call, (use) => argument(use, 0)),
};

/**
 * `new X(model)` or `X.from(model)`. A DTO only reads its model, and is checked where it is declared. But one whose
 * model is a primitive, or a list of them, writes whichever it is given.
 */
export function wrap(call: Call, serializer: TS.Type | undefined): Value {
  const { project } = call.frame.analysis;
  const model = serializer && propertyType(project, serializer, 'model');
  const given = passes(project, model) ? spelledOutIn(argument(call, 0)) : [];
  return union(foreign(call), given);
}
