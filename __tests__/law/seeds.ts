import { Random } from './random';

export const COUNT = Number(process.env.LAW_COUNT ?? 150);
const FIRST_SEED = Number(process.env.LAW_SEED ?? 1);

/** Checks each seed, and gives what `check` gave for it. */
export async function forEachSeed(make, check) {
  const results = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
    const random = new Random(seed);
    const module = make(random);
    try {
      results.push({ seed, ...module, ...(await check(module, random, seed)) });
    } catch (error) {
      throw new Error(`LAW_SEED=${seed} LAW_COUNT=1\n${error.message}\n\n${module.source}`, { cause: error });
    }
  }
  return results;
}
