// What the runtime records of a wrapper and its class. It is read by shape, since the wrapper may be of the other copy.
import { isObject } from '../../runtime/core/kinds.js';

export interface Described {
  name: string;
  /** `One`, `Option`, `Vec`, `Record` or `Stream`. */
  kind: string;
  /** If not, it never learned the name of its variable. */
  isCompiled: boolean;
}

/** Takes a wrapper, or the prototype of its class. */
export function describe(wrapper: unknown): Described | undefined {
  const setup = isObject(wrapper) && wrapper.dtoSetup;
  if (!isObject(setup) || !isObject(setup.definition)) return undefined;
  return { name: `${setup.definition.name}`, kind: `${setup.kind}`, isCompiled: !!setup.definition.reads };
}
