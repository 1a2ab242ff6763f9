import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { casOf, namesIn, save } from '../../host/documents/testing/samples.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';

function project(more = {}) {
  const cwd = folderWith();
  const files = { 'gold/x/a.xmi': namesIn(true), 'run/x/a.txt.json': namesIn(false), ...more };
  for (const [name, cas] of Object.entries(files)) save(cas, join(cwd, name));
  return { cwd, diff: (...args) => spanlight(['diff', ...args], { cwd }) };
}

describe('spanlight diff', () => {
  it('pairs documents across formats, and prints differences and scores', async () => {
    expect(await project().diff('gold', 'run', '--list')).toEqual({
      code: 0,
      stderr: '',
      stdout: `x/a.txt.json: - Person 14-22 "Bo Marsh"
x/a.txt.json: ~ Place 31-42 "Port Ellery"  kind: "town" -> "port"
x/a.txt.json: + Place 58-65 "harbour"

Type    Precision  Recall     F1  Lenient F1  Gold  Found  Correct  Changed  Partial
Person      1.000   0.500  0.667       0.667     2      1        1        0        0
Place       0.667   1.000  0.800       0.800     2      3        2        1        0
All         0.750   0.750  0.750       0.750     4      4        3        1        0

1 document compared.
`,
    });
  });

  it.each([
    [['--features', 'kind'], 1],
    [['--features', 'age'], 2],
    [['--all-features'], 1],
  ])('with %j finds %i correct', async (flags, correct) => {
    const { stdout } = await project().diff('gold', 'run', '--types', 'Place', '--json', ...flags);
    expect(JSON.parse(stdout)).toMatchObject({
      compared: 1,
      total: { gold: 2, found: 3, correct },
      types: [{ type: 'demo.Place' }],
    });
  });

  it('with --check fails on a difference or an unpaired document, and on nothing else', async () => {
    const { diff } = project({
      'same/x/a.xcas': namesIn(true),
      'more/x/a.xmi': namesIn(true),
      'more/b.xmi': casOf('b'),
    });
    const results = await Promise.all(['run', 'same', 'more'].map((found) => diff('gold', found, '--check')));
    expect(results.map(({ code }) => code)).toEqual([1, 0, 1]);
    expect(results[2].stderr).toBe(
      'more: warning: the scores leave out 1 document that the other side lacks: b.xmi.\n',
    );
  });

  it('compares two single files under any names', async () => {
    const { stdout } = await project({ 'other.xmi': namesIn(true) }).diff('gold/x/a.xmi', 'other.xmi', '--json');
    expect(JSON.parse(stdout).total.f1).toBe(1);
  });

  it('names the documents that it cannot compare, scores the rest, and fails', async () => {
    const { cwd, diff } = project({ 'gold/b.xmi': casOf('one'), 'run/b.xmi': casOf('two'), 'gold/c.xmi': casOf('c') });
    writeFileSync(join(cwd, 'run/c.xmi'), '<xmi:XMI');
    const { code, stdout, stderr } = await diff('gold', 'run', '--json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ compared: 1, failures: [{ document: 'b.xmi' }, { document: 'c.xmi' }] });
    expect(stderr).toMatch(/b\.xmi: error: the text .* differs.*c\.xmi:1/s);
  });

  it.each([
    [['gold', 'run', '--types', 'Plaec'], 1, /type "Plaec".*Place/s],
    [['gold', 'run', '--features', 'knid'], 1, /feature "knid".*kind/s],
    [['gold', 'nowhere'], 1, /^nowhere: error: cannot be read/],
    [['gold', 'run/x'], 1, /no document has the same name/],
    [['gold', 'run', '--features', 'kind', '--all-features'], 2, /not both/],
  ])('refuses %j', async (args, code, message) => {
    expect(await project().diff(...args)).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
  });
});
