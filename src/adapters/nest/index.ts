export { ApiDto } from './api-dto.js';
export { DtoInterceptor } from './interceptor.js';
export { withDtoSchemas } from './schemas.js';
