/** A failure that the user can mend: its message is shown alone, with no stack. */
export class UserError extends Error {
  override name = 'UserError';
}

/** A service is unreachable: the same call may succeed later. */
export class OutageError extends Error {
  override name = 'OutageError';
}
