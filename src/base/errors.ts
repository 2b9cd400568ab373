export type ErrorCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'BAD_USER_INPUT' | 'NOT_FOUND' | 'LIMIT_EXCEEDED' | 'UNAVAILABLE';

/** An error whose message is safe to show: it names the cause and the remedy, and needs no stack trace. */
export class RecommenderError extends Error {
  override readonly name = 'RecommenderError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  /** A process that both imports and requires the package has two copies of this class. */
  static [Symbol.hasInstance](value: unknown): boolean {
    if (this !== RecommenderError) return super[Symbol.hasInstance](value);
    return value instanceof Error && value.name === 'RecommenderError';
  }
}

/** Users' text for a message: quoted, escaped and cut short. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  return quoted.replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}

export function badInput(message: string): RecommenderError {
  return new RecommenderError('BAD_USER_INPUT', message);
}
