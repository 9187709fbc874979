// `shortcuts.ts` for a browser bundle, where size counts for more.

export const shortcut = (): undefined => undefined;
