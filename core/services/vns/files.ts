// The two files have Apache UIMA's formats, so either name service can take over from the other.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readSmallFile } from '../../descriptors/load.ts';
import { parseXml } from '../../descriptors/xml/parse.ts';
import { printDocument } from '../../descriptors/xml/print.ts';
import { SpanlightError, toProblem } from '../../errors.ts';
import { decodeText, decodeXml } from '../../io/decode.ts';
import { fileError, writeFileAtomic } from '../../io/files.ts';
import { leaves, textIn } from '../xtalk/frame.ts';
import { Directory, entryIn, fieldsOf, nameIn, refusal } from './directory.ts';

/** How often each command was asked. */
export type Hits = Map<string, number>;

export const totalOf = (hits: Hits) => [...hits.values()].reduce((sum, count) => sum + count, 0);

export class NameServiceFiles {
  readonly #services: string;
  readonly #counter: string;

  constructor(folder: string) {
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw fileError(error, folder, 'made');
    }
    this.#services = join(folder, 'vns.services');
    this.#counter = join(folder, 'vns.counter');
  }

  readDirectory(): Directory {
    const file = this.#services;
    const directory = new Directory();
    if (!existsSync(file)) return directory;
    let place: SpanlightError['place'] = { file };
    try {
      const root = parseXml(decodeXml(readSmallFile(file), file), file);
      if (root.name !== 'CONFIGURATION') throw refusal(`its root is <${root.name}>, not <CONFIGURATION>.`);
      for (const service of root.children) {
        const fields = service.children.map(({ name, texts }) => ({ name, text: texts.join('') }));
        place = service.place;
        if (textIn(fields, 'TARGET')) directory.alias(nameIn(fields, 'NAME'), nameIn(fields, 'TARGET'));
        else directory.put(entryIn(fields));
      }
      return directory;
    } catch (error) {
      const problem = toProblem(error);
      throw new SpanlightError('damaged-registry', `the list of services cannot be read: ${problem.message}`, {
        place: problem.place ?? place,
        hint: 'Delete the file to start with an empty list.',
      });
    }
  }

  saveDirectory({ entries, aliases }: Directory): void {
    const services = [...entries.map(fieldsOf), ...[...aliases].map(([NAME, TARGET]) => leaves({ NAME, TARGET }))];
    const children = services.map((fields) => ({ name: 'SERVICE', children: fields }));
    writeFileAtomic(this.#services, printDocument({ name: 'CONFIGURATION', children }));
  }

  /** The counts are only statistics, so lines that make no sense are passed over. */
  readHits(): Hits {
    const file = this.#counter;
    const text = existsSync(file) ? decodeText(readSmallFile(file), { file }) : '';
    return new Map([...text.matchAll(/^([a-z]+) (\d+)\s*$/gm)].map(([, command, count]) => [command, Number(count)]));
  }

  saveHits(hits: Hits): void {
    const lines = [['TOTAL', totalOf(hits)], ...hits].map((line) => `${line.join(' ')}\n`);
    writeFileAtomic(this.#counter, lines.join(''));
  }
}
