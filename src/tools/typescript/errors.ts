import { ToolError } from '../errors.js';

type ProjectErrorCode = 'NO_COMPILER' | 'NO_FILE' | 'BAD_SOURCE' | 'BAD_TSCONFIG' | 'NO_DECLARATION';

/** Why a project cannot be loaded. */
export class ProjectError extends ToolError<ProjectErrorCode> {
  override name = 'ProjectError';
}
