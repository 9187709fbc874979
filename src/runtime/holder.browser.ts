// `holder.ts` for a browser bundle, where size counts for more.
import { Contents, JSON_SETUP, type Setup } from './contents.js';

export class Holder {
  declare call_toJSON_first: Contents;
  declare dtoSetup?: Setup;

  constructor(model: unknown, context?: unknown) {
    this.call_toJSON_first = new Contents(this.dtoSetup ?? JSON_SETUP, model, context, undefined, model);
  }
}
