export const MAX_FILE_BYTES = 10_000_000;
export const MAX_NESTING = 200;
/** How many values all aliases of a file may repeat, together. */
export const MAX_REPEATED_VALUES = 100_000;

export const TOO_LARGE = 'The file is larger than 10 MB, the most that Signalbox opens.';
export const TOO_DEEP = `Steps or values are nested more than ${String(MAX_NESTING)} deep, the most that Signalbox opens.`;
