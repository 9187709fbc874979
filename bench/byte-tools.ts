// The byte writer's routines, which the package does not export. The build bundles them from their source.
export { wordsOf } from '../src/runtime/bytes/buffers';
export { writeDate } from '../src/runtime/bytes/dates';
export { writeNumber } from '../src/runtime/bytes/numbers';
export { copyOf } from '../src/runtime/bytes/scratch';
export { Sink } from '../src/runtime/bytes/sink';
export { writeWord } from '../src/runtime/bytes/words';
