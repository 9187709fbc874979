export { DtoError, guard, impl_helper, isSerializer, json, via } from './runtime/index.js';
export type { Dto, DtoClass, Fields, Json, Reads, Serializer } from './runtime/index.js';
export { impl_mapper } from './runtime/uncompiled/mapper.js';
export { impl_dto, impl_dto as default } from './runtime/uncompiled/dto.js';
