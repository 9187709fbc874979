/** A mistake that the user can mend. The codes are stable, and `docs/schema.md` and `docs/leaks.md` list them. */
export class ToolError<Code extends string> extends Error {
  constructor(
    readonly code: Code,
    cause: string,
    fix: string,
  ) {
    super(`${code}: ${cause}\nFix: ${fix}`);
  }
}
