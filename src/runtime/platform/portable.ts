// A browser bundle, where size counts for more than speed.
import type { Platform } from './platform.js';

export const platform: Platform = { byteWriter: undefined, isoString: () => undefined };
