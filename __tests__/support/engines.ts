import { run } from './build';

/** A version of V8 for each set of routes and thresholds that the runtime chooses between. */
export const ENGINES = { 'Node 20': '11.3.244.8', 'Node 24': '13.6.233.10', 'Node 26': '14.6.202.1' };

/** Expands and runs a module on a new copy of the runtime, which takes itself to be on this V8. */
export function runOn(v8, source) {
  const { versions } = process;
  Object.defineProperty(process, 'versions', { value: { ...versions, v8 } });
  const modules = {};
  jest.isolateModules(() => (modules['impl_dto.macro/runtime'] = require('impl_dto.macro/runtime')));
  Object.defineProperty(process, 'versions', { value: versions });
  return run(source, { modules });
}
