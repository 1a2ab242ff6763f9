// Seeded damage to text and bytes. `random(n)` gives a whole number below n.

export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

const NUMBERS = [
  ...[0, 1, -1, 2, 255, 65536, 1e9, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1, 2 ** 32, 2 ** 53, 0.5].map(String),
  ...['9223372036854775808', '1e999', 'NaN', '-0', '9'.repeat(400)],
];
const BINARY_NUMBERS = ['00', 'ff', '7f', '80', 'ffff', '00000000', 'ffffffff', '7fffffff', 'ffffff7f', '80000000']
  .concat('ffffffff07', 'ffffffff0f', 'ffffffffffffffff7f', 'ffffffffffffffff')
  .map((hex) => Buffer.from(hex, 'hex').toString('latin1'));
const WORDS = [...'<>/"\'=&#;:,{}[]-.*\\ \n\0é\u0301😀\ud800', '', 'null', 'true', '__proto__', 'constructor'];

const WORD = /[\w.%@-]+/g;
const NUMBER = /-?\d+/g;
const VALUE = /(?<==")[^"]*|(?<=>)[^<>\s][^<>]*(?=<)|(?<=": ?)(?:"[^"]*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\})/g;
/** An XML element or attribute, or a JSON member. Elements nest, hence the lookahead. */
const PART = /(?=(<([\w:.]+)[^<>]*(?:\/>|>.{0,2000}?<\/\2>)| [\w:]+="[^"]*"|"[^"]*": ?(?:"[^"]*"|[\w.-]+),))/gs;

function mutateOnce(text, other, words, random) {
  const pick = (items) => items[random(items.length)];
  const anywhere = (within = text) => {
    const at = random(within.length + 1);
    return { at, found: within.slice(at, at + 1 + random(2 ** random(8))) };
  };
  const match = (pattern, within = text) => {
    const one = pick([...within.matchAll(pattern)]);
    return one ? { at: one.index, found: one[1] ?? one[0] } : anywhere(within);
  };
  const replace = ({ at, found }, by) =>
    text.slice(0, at) + (typeof by === 'function' ? by(found) : by) + text.slice(at + found.length);
  const overwrite = (by, at = random(text.length)) => text.slice(0, at) + by + text.slice(at + by.length);
  const flip = (at) => overwrite(String.fromCharCode(text.charCodeAt(at) ^ (1 << random(8))), at);
  const repeated = (found) => found.repeat(pick([2, 2, 2, 3, 20, Math.ceil(30_000 / (found.length + 1))]));
  const blind = [
    () => flip(random(text.length)),
    () => overwrite(pick(BINARY_NUMBERS)),
    () => replace(anywhere(), ''),
    () => text.slice(0, random(text.length)),
    () => replace(anywhere(), repeated),
    () => replace(anywhere(), anywhere(other).found),
    () => replace({ at: random(text.length + 1), found: '' }, pick(words)),
  ];
  // These mostly leave the syntax whole, and so reach the code behind the parser.
  const byToken = [
    () => replace(match(NUMBER), pick(NUMBERS)),
    () => replace(match(NUMBER), match(NUMBER).found),
    () => replace(match(WORD), match(WORD, other).found),
    () => replace(match(WORD), pick(words)),
    () => replace(match(VALUE), match(VALUE).found),
    () => replace(match(VALUE), pick(words)),
    () => replace(match(PART), ''),
    () => replace(match(PART), repeated),
    () => replace(match(PART), (found) => pick(['', found]) + match(PART, other).found),
  ];
  return pick(random(4) < (text.includes('\0') ? 3 : 1) ? blind : byToken)();
}

/**
 * A string or Buffer like `sample`, with one to four changes: flipped bits, cuts, repeats, pieces of `other`, swapped
 * tokens, extreme numbers, and `words` that mean something in the format.
 */
export function mutate(sample, random, { other = sample, words = [] } = {}) {
  const isText = typeof sample === 'string';
  const units = (content) => (isText ? String(content) : Buffer.from(content).toString('latin1'));
  const allWords = [...WORDS, ...words, ...words].map(units);
  let text = units(sample);
  for (let left = 1 + random(1 + random(4)); left > 0; left--) text = mutateOnce(text, units(other), allWords, random);
  return isText ? text : Buffer.from(text, 'latin1');
}
