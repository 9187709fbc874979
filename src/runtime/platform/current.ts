// A server. The route is fixed for each engine, so that no request changes how another is served.
import { toIsoString } from '../bytes/dates.js';
import { IS_BUN } from '../bytes/engine.js';
import { toBytes, writtenBatch } from '../bytes/results.js';
import { toText } from '../bytes/to-text.js';
import type { Platform } from './platform.js';

export const platform: Platform = {
  // Bun's own `JSON.stringify` is quicker than the writer.
  byteWriter: IS_BUN ? undefined : { toBytes, toText, batch: writtenBatch },
  isoString: toIsoString,
};
