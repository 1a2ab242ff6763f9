/** From the weakest to the strongest. */
const GAPS = ['', ' ', '\t', '\n', '\n\n'] as const;
export type Gap = (typeof GAPS)[number];

/** Joins the pieces of a marked-up text. Where several gaps meet, the strongest stands for all. */
export class Prose {
  #text = '';
  #gap: Gap = '';

  gap(gap: Gap): void {
    if (GAPS.indexOf(gap) > GAPS.indexOf(this.#gap)) this.#gap = gap;
  }

  /** Two in a row make an empty line. */
  lineBreak(): void {
    this.gap(this.#gap === '\n' ? '\n\n' : '\n');
  }

  /** Text in which any white space is one space. Soft hyphens would hide their words from a search. */
  flowing(text: string): void {
    const words = text.replaceAll('\xad', '').replace(/\s+/g, ' ');
    if (words.startsWith(' ')) this.gap(' ');
    this.verbatim(words.trim());
    if (words.endsWith(' ')) this.gap(' ');
  }

  verbatim(text: string): void {
    if (text === '') return;
    this.#text += this.#text === '' ? text : this.#gap + text;
    this.#gap = '';
  }

  toString(): string {
    return this.#text.trimEnd();
  }
}

/** A title is part of the text, unless the text has it already. */
export const titled = (title: string, text: string) => (text.includes(title) ? text : `${title}\n\n${text}`.trimEnd());

/** The parts of a document that are not empty, each as paragraphs of its own. */
export const joined = (parts: Iterable<string | Prose>) => Array.from(parts, String).filter(Boolean).join('\n\n');

/** The text of a word processor's document, and what stands apart from it. */
export class Pages {
  readonly body = new Prose();
  readonly #asides: Record<Aside, Prose[]> = { header: [], note: [], footer: [] };

  begin(kind: Aside): Prose {
    const prose = new Prose();
    this.#asides[kind].push(prose);
    return prose;
  }

  /** The first, odd and even pages may have one header three times. */
  toString(): string {
    const { header, note, footer } = this.#asides;
    return joined([...new Set(header.map(String)), this.body, ...note, ...new Set(footer.map(String))]);
  }
}

export type Aside = 'header' | 'note' | 'footer';
