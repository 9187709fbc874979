// What differs between engines. Only speed depends on these, never the output.

// Read from globalThis, so that a bundler does not add a polyfill for it.
const versions: Record<string, string | undefined> | undefined = globalThis.process?.versions;

const [major = 0, minor = 0] = versions?.v8?.split('.').map(Number) ?? [];

/** From Node 25 on, `JSON.stringify` escapes long text, and makes a string of plain data, sooner than we can. */
export const HAS_QUICK_STRINGIFY = major > 13 || (major === 13 && minor >= 8);

/** Before Node 24, a string is made from UTF-8 a byte at a time, from the first one that is not ASCII. */
export const HAS_SLOW_DECODER = major > 0 && major < 13;

export const IS_BUN = versions?.bun !== undefined;
