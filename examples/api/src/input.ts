// Reads a request's parameters. What does not fit is a 400 that says what would.
import { HTTPException } from 'hono/http-exception';

export function wholeNumber(name: string, text: string, max = 1_000_000_000): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= max) return Number(text);
  throw new HTTPException(400, { message: `${name} must be a whole number from 1 to ${max}` });
}

export function oneOf<Choice extends string>(name: string, text: string, choices: Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === text);
  if (choice) return choice;
  throw new HTTPException(400, { message: `${name} must be ${choices.join(' or ')}` });
}
