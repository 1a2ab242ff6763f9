/** Where in a user's input something is. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/** A finding about a user's input, as plain data that can cross threads and processes. */
export interface Problem {
  severity: 'error' | 'warning';
  /** Stable across releases, such as `import-not-found`. */
  code: string;
  message: string;
  /** What to do about it. */
  hint?: string;
  place?: Place;
}

export interface ErrorDetails {
  hint?: string;
  place?: Place;
  cause?: unknown;
}

/** Every error that Spanlight raises on purpose. */
export class SpanlightError extends Error {
  override readonly name: string = 'SpanlightError';
  readonly code: string;
  readonly hint?: string;
  readonly place?: Place;

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    const { hint, place, cause } = details;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.hint = hint;
    this.place = place;
  }

  /** `file:line:column: error: message`, with the hint on a second line. */
  override toString(): string {
    return formatProblem(toProblem(this));
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  try {
    return String(error);
  } catch {
    return 'an object that cannot be shown as text';
  }
}

export function toProblem(error: unknown): Problem {
  if (!(error instanceof SpanlightError)) return { severity: 'error', code: 'unexpected', message: messageOf(error) };
  const { code, message, hint, place } = error;
  return { severity: 'error', code, message, ...(hint && { hint }), ...(place && { place }) };
}

export function fromProblem({ code, message, hint, place }: Problem): SpanlightError {
  return new SpanlightError(code, message, { hint, place });
}

export function formatPlace(place: Place = {}): string {
  return [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
}

export function formatProblem({ severity, message, hint, place }: Problem): string {
  const where = formatPlace(place);
  return `${where && `${where}: `}${severity}: ${message}${hint ? `\n  ${hint}` : ''}`;
}
