import { Contents, type Setup } from './contents.js';
import { identityDefinition } from './definition.js';

const JSON_SETUP: Setup = { kind: 'One', definition: /*#__PURE__*/ identityDefinition('json') };

/** A wrapper without its methods, which the walkers can import. */
export class Holder {
  /** The name is advice, for whoever meets it in a spread copy or a failed assertion. */
  declare call_toJSON_first: Contents;
  /** On each generated class's prototype. A symbol would be slower to read. */
  declare dtoSetup?: Setup;

  constructor(model: unknown, context?: unknown) {
    this.call_toJSON_first = new Contents(this.dtoSetup ?? JSON_SETUP, model, context, undefined, model);
  }
}
