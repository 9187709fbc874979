// `dates.ts` for a browser bundle, where size counts for more. Every date goes through its `toJSON`.

export const isOrdinaryDate = (): boolean => false;

export const toIsoString = (date: Date): string | null => date.toJSON();
