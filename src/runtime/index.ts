// What expanded code imports. Caches and published libraries hold old expansions, so this may only grow.
export { defineDto } from './api/define.js';
export { guard } from './api/guard.js';
export { impl_helper } from './api/helper.js';
export type { Dto, DtoClass, Fields, Json, Serializer } from './api/types.js';
export { via } from './api/via.js';
export { isSerializer, json, Wrapper } from './api/wrapper.js';
export { cloneValue, mapValues } from './copy/clone.js';
export { DtoError } from './core/errors.js';
export type { Reads } from './core/protocol.js';
export { inlineList } from './walk/inline-list.js';
