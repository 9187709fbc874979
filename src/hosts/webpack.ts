import { bundlerPlugin } from './bundler.js';

/** The compiler as a webpack plugin: `plugins: [implDto()]`. */
export default function implDto(): { apply(compiler: object): void } {
  return bundlerPlugin.webpack();
}
