// What differs between versions of V8. Only speed depends on these, never the output.

// Read from globalThis, so that a bundler does not add a polyfill for it.
const [major = 0, minor = 0] = globalThis.process?.versions?.v8?.split('.').map(Number) ?? [];

/** From Node 22 on, a call of the UTF-8 encoder costs about half as much. */
export const HAS_QUICK_ENCODER = major >= 12;

/** From Node 25 on, `JSON.stringify` is about twice as quick on plain data. */
export const HAS_QUICK_STRINGIFY = major > 13 || (major === 13 && minor >= 8);
