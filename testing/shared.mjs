// Apache UIMA's material and the tools around it, for the interop tests and the benchmarks.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from '../scripts/project.mjs';

const SHARED = resolve(root, process.env.SPANLIGHT_SHARED ?? '../shared');

/** Downloads and corpora that are kept from one run to the next. */
export const CACHE = process.env.SPANLIGHT_CACHE ?? join(tmpdir(), 'spanlight-cache');

export function shared(...parts) {
  const path = join(SHARED, ...parts);
  if (!existsSync(path))
    throw new Error(`${path} is missing. Set SPANLIGHT_SHARED to the folder with uima/ and tools/.`);
  return path;
}

/** A descriptor of Apache UIMA's examples. */
export const stock = (descriptor) => shared('uima/examples/descriptors', descriptor);

/** The data path that those descriptors need. */
export const stockResources = () => shared('uima/examples/resources');

/** 3,900 e-mails: `raw` as published, `clean` as UTF-8 without control characters. */
export function mailCorpus(form = 'clean') {
  execFileSync(shared('tools/make-mail-corpus'), [join(CACHE, 'mail')], { stdio: ['ignore', 2, 2] });
  return join(CACHE, 'mail', form);
}
