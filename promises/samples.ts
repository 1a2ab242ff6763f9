import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));

/** One set for each time that a stored format changed. A set is never edited or removed. */
export const SAMPLE_SETS = readdirSync(FIXTURES).filter((name) => name !== 'project');

/** Lays out the project with what an earlier release stored in it, as if it had been made in `folder`. */
export function restore(set, folder) {
  for (const part of ['project', set]) cpSync(join(FIXTURES, part), folder, { recursive: true });
  const inJson = (path) => JSON.stringify(path).slice(1, -1);
  const madeIn = `"${inJson(readFileSync(join(folder, 'made-in.txt'), 'utf8'))}`;
  for (const name of readdirSync(join(folder, 'home'), { recursive: true }).filter((each) => each.endsWith('.json'))) {
    const file = join(folder, 'home', name);
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(madeIn, `"${inJson(folder)}`));
  }
  return folder;
}
