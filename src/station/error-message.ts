/** What to tell a user about anything that was thrown. */
export function errorMessage(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : String(error);
}

/** The same, without the code, call and path that Node puts around a file system's own words. */
export function fileErrorCause(error: unknown): string {
  return /^E[A-Z]+: ([^,]+)/.exec(errorMessage(error))?.[1] ?? errorMessage(error);
}
