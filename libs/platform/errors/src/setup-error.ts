/** Something the operator must put right. The command line prints its message alone, with no stack trace. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}
