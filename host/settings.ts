import { join } from 'node:path';
import { z } from 'zod';
import { type Problem, toProblem } from '../core/errors.ts';
import { movePath } from '../core/io/move.ts';
import { readStored, writeStored } from './stored.ts';

export const openable = z.object({ kind: z.enum(['pipeline', 'descriptor', 'documents', 'index']), path: z.string() });

const content = z.object({
  saved: z.record(z.string(), z.unknown()),
  recent: z.array(openable.extend({ openedAt: z.number() })),
});

export interface BridgeSettings {
  classPath: string[];
  python?: string;
}

type Content = z.infer<typeof content>;

/** `settings.json` in the data folder. It is read anew before each change, as two workbenches may share it. */
export class Settings {
  readonly problems: Problem[] = [];
  readonly #file: string;

  constructor(dataFolder: string) {
    this.#file = join(dataFolder, 'settings.json');
    this.read();
  }

  read(): Content {
    try {
      return readStored(this.#file, content) ?? { saved: {}, recent: [] };
    } catch (error) {
      const problem = toProblem(error);
      if (problem.code !== 'damaged-file') throw error;
      const aside = `${this.#file}.damaged`;
      movePath(this.#file, aside);
      this.problems.push({ ...problem, severity: 'warning', hint: `It was kept as ${aside}. Settings start afresh.` });
      return this.read();
    }
  }

  change(edit: (current: Content) => Partial<Content>): Content {
    const current = this.read();
    const next = { ...current, ...edit(current) };
    writeStored(this.#file, next);
    return next;
  }

  dataPath(): string[] {
    return this.#list('app.dataPath');
  }

  /** What Java and Python components need. */
  bridges(): BridgeSettings {
    const python = z.string().safeParse(this.read().saved['app.python']).data?.trim();
    return { classPath: this.#list('app.classPath'), ...(python && { python }) };
  }

  #list(key: string): string[] {
    return z.array(z.string()).safeParse(this.read().saved[key]).data?.filter(Boolean) ?? [];
  }
}
