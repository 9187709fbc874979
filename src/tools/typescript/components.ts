// Shows TypeScript the scripts of a Vue or Svelte component as a file beside it, where an import of the component looks.
import type TS from 'typescript';
import { COMPONENT, splitComponent } from '../../hosts/text/scripts.js';
import { onDisk } from './paths.js';

/** `Card.vue` as `Card.vue.ts`, or with the ending of whichever language it has. Any other path stays. */
export function scriptPathOf(files: TS.ModuleResolutionHost, path: string): string {
  const source = COMPONENT.test(path) ? files.readFile(path) : undefined;
  return source === undefined ? path : `${path}.${splitComponent(source).language}`;
}

/** It changes the host, whose other methods call these two. */
export function withComponents<Host extends TS.ModuleResolutionHost>(host: Host): Host {
  const files = { ...host };
  const isScript = (path: string): boolean =>
    onDisk(path) !== path && scriptPathOf(files, onDisk(path)) === path;
  return Object.assign(host, {
    fileExists: (path: string) => isScript(path) || files.fileExists(path),
    readFile: (path: string) =>
      isScript(path) ? splitComponent(files.readFile(onDisk(path)) ?? '').code : files.readFile(path),
  });
}
