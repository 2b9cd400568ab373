import type { Logger } from '../base/logger.js';

function printLine({ reason }: { reason?: string }, message: string): void {
  console.error(`${message}${reason ? `: ${reason}` : '.'}`);
}

/** Plain lines on stderr, for commands that a person watches: warnings, errors, and which database is used. */
export const terminalLogger: Logger = {
  info: (fields, message) => 'database' in fields && printLine({}, message),
  warn: printLine,
  error: printLine,
};
