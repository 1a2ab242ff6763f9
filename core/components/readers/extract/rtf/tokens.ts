/** `bytes` are given as Latin-1, since only the font that is in force tells what they mean. */
export type Token = { kind: 'open' | 'close' } | { kind: 'bytes'; bytes: string } | Word;

/** A control word, or a control symbol such as `\~`. */
export interface Word {
  kind: 'word';
  name: string;
  value?: number;
}

const TOKEN = /([^\\{}\r\n\0]+)|\\'([\da-f]{2})|\\([a-z]{1,32})(-?\d{1,10})? ?|\\(.)|./isy;

export function* tokensOf(rtf: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(rtf); match; match = pattern.exec(rtf)) {
    const [all, bytes, hex, name, value, symbol] = match;
    if (bytes) yield { kind: 'bytes', bytes };
    else if (hex) yield { kind: 'bytes', bytes: String.fromCharCode(Number.parseInt(hex, 16)) };
    else if (name === 'bin') pattern.lastIndex += Math.min(Math.max(0, Number(value ?? 0)), rtf.length);
    else if (name) yield { kind: 'word', name, value: value === undefined ? undefined : Number(value) };
    else if (symbol === '\n' || symbol === '\r') yield { kind: 'word', name: 'par' };
    else if (symbol) yield '\\{}'.includes(symbol) ? { kind: 'bytes', bytes: symbol } : { kind: 'word', name: symbol };
    else if (all === '{' || all === '}') yield { kind: all === '{' ? 'open' : 'close' };
  }
}
