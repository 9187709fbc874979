// This package's functions. What `impl_dto`, `json` and `impl_mapper` are given is checked where it stands.
import type { OurFunction } from '../package.js';
import { foreign } from '../values/foreign.js';
import { plainData } from '../values/objects.js';
import { isOpaque } from '../values/types.js';
import { argument, type Call, callAt, type Value } from '../values/things.js';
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
  mapper: (call) => argument(call, 0),
  identity: (call) => functionAt(call, (use) => argument(use, 0)),
};
