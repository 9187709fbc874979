// What differs between engines. Only speed depends on these, never the output.

// Read from globalThis, so that a bundler does not add a polyfill for it.
const versions: Record<string, string | undefined> | undefined = globalThis.process?.versions;

export const IS_BUN = versions?.bun !== undefined;
