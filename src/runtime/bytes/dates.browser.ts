// `dates.ts` for a browser bundle, where size counts for more. Every date goes through its `toJSON`.

export const toIsoString = (): undefined => undefined;
