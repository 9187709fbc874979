import { Contents, JSON_SETUP, type Setup } from './contents.js';

const NOTHING = /*#__PURE__*/ new Contents(JSON_SETUP, undefined, undefined, undefined, undefined);

/** A wrapper without its methods, which the walkers can import. */
export class Holder {
  declare dtoContents: Contents;
  /** On each generated class's prototype. A symbol would be slower to read. */
  declare dtoSetup?: Setup;

  constructor(model: unknown, context?: unknown) {
    const setup = this.dtoSetup ?? JSON_SETUP;
    // V8 knows which class this is only until the next call, and adding the property is slow after that.
    this.dtoContents = NOTHING;
    this.dtoContents = new Contents(setup, model, context, undefined, model);
  }
}

/** The contents of a wrapper of this copy of the runtime. Its class tells sooner than its properties would. */
export function contentsOf(value: unknown): Contents | undefined {
  try {
    const contents = value instanceof Holder && value.dtoContents;
    return contents instanceof Contents ? contents : undefined;
  } catch {
    return undefined; // A revoked Proxy. The value rules report it, with its path.
  }
}
