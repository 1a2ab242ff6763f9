import type { RunProgress } from '../../core/cpe/types.ts';
import { counted, formatCount, formatDuration, formatRate } from '../format.ts';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\u001b[2K';

/** One line of at most `columns` characters. The bar gives way to the figures in a narrow terminal. */
export function progressLine(progress: RunProgress, columns: number): string {
  const { processed, failed, skipped, total, documentsPerSecond, remainingMs } = progress;
  const done = processed + failed + skipped;
  const share = total ? Math.min(1, done / total) : undefined;
  const text = [
    share === undefined
      ? counted(done, 'document')
      : `${Math.floor(share * 100)}%  ${formatCount(done)}/${formatCount(total ?? 0)}`,
    `${formatRate(documentsPerSecond)}/s`,
    remainingMs !== undefined && `${formatDuration(remainingMs)} left`,
    failed > 0 && `${formatCount(failed)} failed`,
  ]
    .filter(Boolean)
    .join('  ');
  if (share === undefined || text.length + BAR_WIDTH >= columns) return text.slice(0, columns);
  return `${'█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${text}`;
}

/** Keeps the last line of a terminal for the progress. On anything but a terminal it shows nothing. */
export class ProgressBar {
  readonly #stream: NodeJS.WriteStream;
  #shown = false;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  show(progress: RunProgress): void {
    if (!this.#stream.isTTY || process.env.TERM === 'dumb') return;
    // A line that fills the last column wraps in some terminals, and could then not be cleared.
    this.#stream.write(CLEAR_LINE + progressLine(progress, (this.#stream.columns || 80) - 1));
    this.#shown = true;
  }

  clear(): void {
    if (this.#shown) this.#stream.write(CLEAR_LINE);
    this.#shown = false;
  }
}
