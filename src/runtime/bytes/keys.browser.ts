// `keys.ts` for a browser bundle, which has no byte writer to encode keys for.

export function createKeys(paths: (readonly [id: string, path: readonly string[]])[]): object {
  return Object.fromEntries(paths.map(([id, path]) => [id, { path }]));
}
