import { isObject } from './kinds.js';

/** What V8, JavaScriptCore and SpiderMonkey throw at their own limits. A user's error may quote any data. */
const LIMITS = new Map<string, 'TOO_DEEP' | 'TOO_LARGE'>([
  ['RangeError: Maximum call stack size exceeded', 'TOO_DEEP'],
  ['RangeError: Maximum call stack size exceeded.', 'TOO_DEEP'],
  ['InternalError: too much recursion', 'TOO_DEEP'],
  ['RangeError: Invalid string length', 'TOO_LARGE'],
]);

/** Which limit was met, if the engine threw this. No regular expression: compiling one on a full stack is fatal. */
export function limitBehind(error: unknown): 'TOO_DEEP' | 'TOO_LARGE' | undefined {
  if (!isObject(error)) return undefined;
  const { name, message } = error;
  return typeof name === 'string' && typeof message === 'string'
    ? LIMITS.get(`${name}: ${message}`)
    : undefined;
}
