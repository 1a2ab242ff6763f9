import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mailCorpus } from '../../testing/shared.mjs';
import { decodeText } from './decode.ts';

it('reads every mail as published to the text that Python makes of it', () => {
  const [raw, clean] = [mailCorpus('raw'), mailCorpus('clean')];
  const mails = readdirSync(raw).map((name) => ({ name, bytes: readFileSync(join(raw, name)) }));
  const garbled = mails.filter(({ name, bytes }) => {
    const text = decodeText(bytes).replace(/[^\P{Cc}\t\n\r\x7f-\x9f]/gu, ' ');
    return text !== readFileSync(join(clean, name), 'utf8');
  });
  expect(mails.filter(({ bytes }) => !isUtf8(bytes))).toHaveLength(262);
  expect(garbled.map(({ name }) => name)).toEqual([]);
});
