/** Ends a command with exit code 1. The message is printed as it is, with no stack trace. */
export class CommandFailure extends Error {}
