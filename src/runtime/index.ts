// What expanded code imports. Caches and published libraries hold old expansions, so this may only grow.
export { cloneValue, mapValues } from './clone.js';
export { defineDto } from './define.js';
export { DtoError } from './errors.js';
export { inlineList } from './inline-list.js';
export type { Dto, DtoClass, Fields, Json, Serializer } from './types.js';
export { via } from './via.js';
export { json, Wrapper } from './wrapper.js';
