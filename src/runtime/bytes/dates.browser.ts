// `dates.ts` for a browser bundle, where size counts for more.

export function toIsoString(date: Date): string | null {
  return date.toJSON();
}
