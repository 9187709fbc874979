import { bundlerPlugin } from './bundler.js';

/** The compiler as an esbuild plugin: `plugins: [implDto()]`. */
export default function implDto(): { name: string; setup(build: object): void | Promise<void> } {
  return bundlerPlugin.esbuild();
}
