import { RUNTIME } from '../compiler/imports.js';
import { rollupPlugin } from './rollup-plugin.js';

/** The compiler as a Vite plugin: `plugins: [implDto()]`. */
export default function implDto(): { name: string } {
  // Vite's scan of the sources cannot see this import, and would reload the page on meeting it.
  return Object.assign(rollupPlugin(), { config: () => ({ optimizeDeps: { include: [RUNTIME] } }) });
}
