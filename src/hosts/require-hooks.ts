// Changes the text of a required file where Node's hooks cannot, as when tsx reads the file by itself.
import fs from 'node:fs';
import Module from 'node:module';

type Load = (this: unknown, path: string) => unknown;

/** Runs `action`, in which the first read of `path` gives `text`. */
function withText(path: string, text: string, action: () => unknown): unknown {
  const { readFileSync } = fs;
  let isWaiting = true;
  const restore = (): void => {
    if (isWaiting) Object.assign(fs, { readFileSync });
    isWaiting = false;
  };
  Object.assign(fs, {
    readFileSync(...values: Parameters<typeof readFileSync>) {
      const [file, encoding] = values;
      if (!isWaiting || file !== path) return readFileSync(...values);
      restore();
      return encoding ? text : Buffer.from(text);
    },
  });
  try {
    return action();
  } finally {
    restore();
  }
}

/** Shows whatever compiles a required file the text that `rewrite` gives for it, if any. */
export function rewriteRequired(rewrite: (path: string) => string | undefined): void {
  const load: Load = Reflect.get(Module.prototype, 'load');
  const wrapped: Load = function (path) {
    const text = rewrite(path);
    return text === undefined ? load.call(this, path) : withText(path, text, () => load.call(this, path));
  };
  Object.assign(Module.prototype, { load: wrapped });
}
