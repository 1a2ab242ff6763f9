import type { Problem } from '../../errors.ts';
import { Output, Template } from './output.ts';

const DECLARATION = new Template('<?xml version="1.0" encoding="UTF-8"?>\n');
const MINOR_VERSION_AT = '<?xml version="1.'.length;

/** A parser turns a literal CR into LF, and any line end or tab in an attribute into a space. */
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\r': '&#13;',
  '\t': '&#9;',
};

/** What each printable ASCII character is written as. Other control characters have the length 0. */
const ASCII = Array.from({ length: 127 }, (_, code) => {
  const character = String.fromCharCode(code);
  return new Template(ENTITIES[character] ?? (code < 0x20 ? '' : character));
});
const ASCII_WORDS = Float64Array.from(ASCII, ({ words }) => words[0] ?? 0);
const ASCII_LENGTHS = Uint8Array.from(ASCII, ({ length }) => length);

/** The most bytes that one UTF-16 unit can take, as in `&#8232;`. */
const WIDEST = 8;
const CHUNK = 8192;

/** XML 1.0 that becomes XML 1.1 if a control character is written. */
export class XmlOutput extends Output {
  #xml10 = false;
  #needs11 = false;
  #replaced = 0;
  #firstReplaced = 0;

  /** Writes the declaration, and has `writeRoot` write the rest. */
  document(xml10: boolean, writeRoot: () => void): void {
    this.#xml10 = xml10;
    this.#replaced = 0;
    this.#needs11 = false;
    this.template(DECLARATION);
    writeRoot();
    if (this.#needs11) this.patch(MINOR_VERSION_AT, 0x31);
  }

  /** Appends text, escaped for an attribute or for an element's content. */
  text(text: string): void {
    for (let from = 0; from < text.length; ) from = this.#chunk(text, from, Math.min(text.length, from + CHUNK));
  }

  attribute(name: string, text: string): void {
    this.write(` ${name}="`);
    this.text(text);
    this.write('"');
  }

  /** What could not be written as it was. */
  warning(): Problem | undefined {
    if (this.#replaced === 0) return undefined;
    const first = `U+${this.#firstReplaced.toString(16).toUpperCase().padStart(4, '0')}`;
    const what = this.#replaced === 1 ? `the character ${first}` : `${this.#replaced} characters, such as ${first}`;
    return {
      severity: 'warning',
      code: 'characters-replaced',
      message: `${this.#xml10 ? 'XML 1.0' : 'XML'} cannot hold ${what}; U+FFFD was written instead.`,
      hint: 'Offsets are unchanged. JSON CAS holds any text.',
    };
  }

  /** Returns where it stopped, which is one past `to` if a surrogate pair lies across it. */
  #chunk(text: string, from: number, to: number): number {
    this.reserve((to - from) * WIDEST + 64);
    const { view } = this;
    let at = this.length;
    let index = from;
    while (index < to) {
      const code = text.charCodeAt(index);
      const length = code < 127 ? ASCII_LENGTHS[code] : 0;
      if (length > 0) {
        view.setFloat64(at, ASCII_WORDS[code], true);
        at += length;
        index++;
      } else {
        this.length = at;
        index += this.#special(text.codePointAt(index) ?? 0);
        at = this.length;
      }
    }
    this.length = at;
    return index;
  }

  /** Writes a character that is not in the ASCII table, and returns its length in UTF-16. */
  #special(code: number): number {
    if (this.#isUnwritable(code)) this.#replace(code);
    // XML 1.1 takes U+0085 and U+2028 for line ends, and some Java parsers mishandle surrogate pairs in attributes.
    else if (code < 0xa0 || code === 0x2028 || code > 0xffff) this.#reference(code);
    else this.#multibyte(code);
    return code > 0xffff ? 2 : 1;
  }

  #isUnwritable(code: number): boolean {
    if (code < 0x20) return code === 0 || this.#xml10;
    return (code >= 0xd800 && code <= 0xdfff) || code === 0xfffe || code === 0xffff;
  }

  #replace(code: number): void {
    if (this.#replaced++ === 0) this.#firstReplaced = code;
    this.#multibyte(0xfffd);
  }

  #reference(code: number): void {
    if (code < 0x20) this.#needs11 = true;
    this.write(`&#${code};`);
  }

  #multibyte(code: number): void {
    const { bytes } = this;
    if (code < 0x800) {
      bytes[this.length++] = 0xc0 | (code >> 6);
    } else {
      bytes[this.length++] = 0xe0 | (code >> 12);
      bytes[this.length++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[this.length++] = 0x80 | (code & 0x3f);
  }
}
