export type LogLevel = 'debug' | 'info' | 'warning' | 'error';

const LEVELS: LogLevel[] = ['debug', 'info', 'warning', 'error'];

export interface LogEntry {
  level: LogLevel;
  message: string;
  component?: string;
  /** The name of the document in hand. */
  document?: string;
}

export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (message: string) => void>;

/** Prints the entries from the level that SPANLIGHT_LOG names, `info` by default, to standard error. */
export function printLogEntry({ level, message, component, document }: LogEntry): void {
  const least = LEVELS.indexOf(process.env.SPANLIGHT_LOG as LogLevel);
  if (LEVELS.indexOf(level) < (least < 0 ? 1 : least)) return;
  const line = [document, level, component, message].filter(Boolean).join(': ');
  process.stderr.write(`${line.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')}\n`);
}

/** A logger for an application's own messages. A component has one in its context. */
export function getLogger(name?: string): Logger;
/** @internal */
export function getLogger(component: string, log: ((entry: LogEntry) => void) | undefined): Logger;
export function getLogger(component = 'spanlight', log = printLogEntry): Logger {
  const at = (level: LogLevel) => (message: string) => log({ level, message: String(message), component });
  return { debug: at('debug'), info: at('info'), warn: at('warning'), error: at('error') };
}
