// In `post.editor ?? post.org` and `{ ...link, ...link.tag }`, a property that is read may belong to the other value.
// The reads still name it for both, but a projection must not take it for a misspelt column.
import type { Site } from './site.js';
import { pathOf, type Thing, type Value } from './things.js';

export function mix(value: Value, site: Site): void {
  for (const thing of value) {
    if (thing.kind === 'part') site.analysis.mixed.add(thing);
    if (thing.kind === 'built') for (const { part } of thing.copies.read()) site.analysis.mixed.add(part);
  }
}

const OBJECTS = new Set<Thing['kind']>(['built', 'context', 'name', 'result', 'table']);

/** A list counts as its items. */
export function mixIfSeveral(value: Value, site: Site): void {
  const things = value.flatMap((thing) =>
    thing.kind === 'built' && thing.shape === 'list' ? thing.contents() : [thing],
  );
  if (things.length < 2) return;
  const origins = things.flatMap((thing): unknown[] => {
    if (thing.kind === 'part') return [JSON.stringify(pathOf(thing))];
    return OBJECTS.has(thing.kind) ? [thing] : [];
  });
  if (new Set(origins).size > 1) mix(things, site);
}
