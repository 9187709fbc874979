import { rollupPlugin } from './rollup-plugin.js';

/** The compiler as a Rollup plugin: `plugins: [implDto()]`. */
export default function implDto(): { name: string } {
  return rollupPlugin();
}
