import { webpackPlugin } from './webpack-plugin.js';

/** The compiler as an Rspack plugin: `plugins: [implDto()]`. */
export default function implDto(): { apply(compiler: object): void } {
  return webpackPlugin();
}
