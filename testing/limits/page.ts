import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cappedSpanlight } from '../cli.ts';
import { folderWith } from '../files.ts';

const UNITS = { MB: 2 ** 20, GB: 2 ** 30 };
const ROW = /^\| (.+?) \| ([\d,]+)(?: (MB|GB))?[^|]* \| (?:`([\w-]+)`)?.*\|$/gm;
const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');

/** The rows of docs/limits.md by their first cell. */
export const ROWS = new Map(
  Array.from(page.matchAll(ROW), ([, what, figure, unit, code]) => {
    return [what, { limit: Number(figure.replaceAll(',', '')) * (UNITS[unit] ?? 1), code }];
  }),
);

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
export const filesOf = (count, make) => Object.fromEntries(times(count, make));
export const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);

/** The options of a case that is only tried beyond its limit. */
export const refused = (says) => ({ onlyOver: true, says });

/** For trials that take gigabytes or minutes. */
export const heavy = describe.runIf(process.env.SPANLIGHT_HEAVY);

/**
 * `sizes` lengthens files with zeros, which take no room on the disk. `before` is a command that must succeed, and
 * `prepare` gets the folder after it.
 */
export async function runCapped({ files, sizes = {}, before, prepare, args, ...options }) {
  const cwd = folderWith(files);
  for (const [name, size] of Object.entries(sizes)) truncateSync(join(cwd, name), size);
  const env = { SPANLIGHT_DEBUG: '1', SPANLIGHT_HOME: join(cwd, 'home'), ...options.env };
  if (before) expect(await cappedSpanlight(before, { cwd, env })).toMatchObject({ code: 0 });
  prepare?.(cwd);
  const { code, stdout, stderr } = await cappedSpanlight(args, { ...options, cwd, env });
  return { code, output: (stdout + stderr).slice(-5000) };
}

/**
 * A case is `[what, make, options]`, and `make(n)` gives a command whose input measures n. It is tried with one more than
 * the limit, and unless `onlyOver` with the limit itself. `says` tells the refusal from others with the same code.
 */
export function tryLimits(cases) {
  for (const [what, make, { onlyOver, says } = {}] of cases) {
    it(`keeps to the limit on ${what}`, async () => {
      const { limit, code } = ROWS.get(what);
      const run = async (n) => runCapped(await make(n));
      const [over, within] = await Promise.all([run(limit + 1), onlyOver || run(limit)]);
      expect(over, over.output).toEqual({ code: 1, output: expect.stringContaining(code) });
      if (says) expect(over.output).toMatch(says);
      if (!onlyOver) expect(within.code, within.output).toBe(0);
    });
  }
}

/** A case is `[what, send, refusal]`, and `send(n)` gives the answer to what measures n. */
export function tryMessages(cases) {
  it.each(cases)('keeps to the limit on %s', async (what, send, refusal) => {
    const { limit, code = '' } = ROWS.get(what);
    const answer = await send(limit + 1);
    expect(answer).toMatch(refusal);
    expect(answer).toContain(code);
  });
}
