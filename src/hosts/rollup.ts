import { bundlerPlugin } from './bundler.js';

/** The compiler as a Rollup plugin: `plugins: [implDto()]`. */
export default function implDto(): { name: string } {
  return bundlerPlugin.rollup();
}
