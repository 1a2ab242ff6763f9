import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { commands, components, errorCodes, library } from './surface.ts';

/** Each line, after the lines that it is indented under. */
function promisesIn(report) {
  const parents = [];
  return report
    .split('\n')
    .filter((line) => /\w/.test(line))
    .map((line) => {
      parents.length = line.search(/\S/);
      parents.push(line.trim());
      return parents.filter(Boolean).join(' ');
    });
}

function broken(earlier, now) {
  const kept = new Set(promisesIn(now));
  return promisesIn(earlier).filter((promise) => !kept.has(promise));
}

// The first check comes before the snapshot, so that `vitest --update` can add a promise but never drop one.
it.each([
  ['library.txt', library],
  ['commands.txt', commands],
  ['components.txt', components],
  ['error-codes.txt', errorCodes],
])('keeps every promise of %s, and reports each new one', { timeout: 180_000 }, async (name, list) => {
  const file = fileURLToPath(new URL(`reports/${name}`, import.meta.url));
  const now = await list();
  expect(broken(existsSync(file) ? readFileSync(file, 'utf8') : '', now), 'these have changed or gone').toEqual([]);
  await expect(now).toMatchFileSnapshot(file);
});

it('counts a member that moves to another declaration as broken, and a new one as no break', () => {
  const earlier = 'interface A {\n    name: string;\n}\n\ninterface B {\n}\n';
  const moved = 'interface A {\n}\n\ninterface B {\n    name: string;\n}\n';
  expect(broken(earlier, moved)).toEqual(['interface A { name: string;']);
  expect(broken(earlier, earlier.replace('    name', '    age?: number;\n    name'))).toEqual([]);
});
