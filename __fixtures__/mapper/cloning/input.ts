import { impl_mapper } from 'impl_dto.macro';

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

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

export const copyUpload = impl_mapper<Upload, Upload>();
