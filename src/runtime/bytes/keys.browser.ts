// `keys.ts` for a browser bundle, which has no byte writer to encode keys for.

export function createKey(path: readonly string[]): { name: string; path: readonly string[] } {
  return { name: `${path.at(-1)}`, path };
}
