// The defaults. They stand apart so that a command's help need not load its server.

export const DESIGNER_PORT = 7410;
export const SANDBOX_PORT = 61613;
export const SANDBOX_WS_PORT = 61614;
/** For routes that serve HTTP. */
export const HTTP_PORT = 8080;
