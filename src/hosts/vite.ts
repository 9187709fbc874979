import { bundlerPlugin } from './bundler.js';

/** The compiler as a Vite plugin: `plugins: [implDto()]`. */
export default function implDto(): { name: string } {
  return bundlerPlugin.vite();
}
