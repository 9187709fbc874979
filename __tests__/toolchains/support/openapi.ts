import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { projectIn } from './hosts';

export async function expectValidDocument(document) {
  const project = (await projectIn('openapi')).write({ 'openapi.json': document });
  expect(JSON.parse(await project.tool('validate-api', 'openapi.json'))).toMatchObject({ valid: true });
}

/** Holds a body to its route's schema in an OpenAPI 3.0 document, and makes sure that the schema can refuse. */
export function expectDescribed({ paths, components }, { method, path, status }, body) {
  const { schema } = paths[path][method.toLowerCase()].responses[status].content['application/json'];
  const validate = addFormats(new Ajv({ strict: false })).compile({ ...schema, components });
  expect(validate(body) || validate.errors).toBe(true);
  const leak = { password: 'secret' };
  expect(validate(Array.isArray(body) ? [{ ...body[0], ...leak }] : { ...body, ...leak })).toBe(false);
}
