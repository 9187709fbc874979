export type ProjectErrorCode = 'NO_COMPILER' | 'NO_FILE' | 'BAD_SOURCE' | 'BAD_TSCONFIG' | 'NO_DECLARATION';

/** Why a project cannot be loaded. The codes are stable, and `docs/schema.md` and `docs/leaks.md` list them. */
export class ProjectError extends Error {
  override name = 'ProjectError';

  constructor(
    readonly code: ProjectErrorCode,
    cause: string,
    fix: string,
  ) {
    super(`${code}: ${cause}\nFix: ${fix}`);
  }
}
