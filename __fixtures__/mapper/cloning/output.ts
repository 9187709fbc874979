import { cloneValue, mapValues } from 'impl_dto.macro/runtime';
type Json =
  | string
  | number
  | boolean
  | null
  | Json[]
  | {
      [key: string]: Json;
    };
interface Upload {
  at: Date;
  tags: string[];
  corners: [number, number][];
  readers: Set<string>;
  sizes: Map<string, number>;
  bytes: Uint8Array;
  meta: Json;
  link: URL;
}
export const copyUpload = (source: Upload): Upload => {
  const at = source.at;
  const tags = source.tags;
  const corners = source.corners;
  return {
    at: at?.constructor === Date ? new Date(at.getTime()) : cloneValue(at),
    tags: tags && tags.slice(),
    corners: corners && corners.map((item) => item && item.slice(0, 2)),
    readers: mapValues(source.readers),
    sizes: mapValues(source.sizes),
    bytes: cloneValue(source.bytes),
    meta: cloneValue(source.meta),
    link: cloneValue(source.link),
  };
};
