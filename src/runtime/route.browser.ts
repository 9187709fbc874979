// `route.ts` for a browser bundle, where size counts for more: the same bytes, without the byte writer.
import { type Bytes, encode } from './bytes/encoding.js';
import type { Contents } from './contents.js';
import { stringify } from './output.js';

export { dataBatch as createBatch } from './batch.js';
export { stringify as toText } from './output.js';

export function toBytes(contents: Contents): Bytes {
  return encode(stringify(contents));
}
