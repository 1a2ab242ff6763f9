export interface Piece {
  text: string;
  kind: 'plain' | 'punctuation' | 'tag' | 'operator' | 'attribute' | 'string';
  /** It lies in the range of a problem. */
  faulty?: boolean;
}

interface Range {
  begin: number;
  end: number;
}

type State = 'content' | 'name' | 'attributes';
type Rule = [pattern: RegExp, kind: Piece['kind'], next?: State];

const QUOTED = /["“”„](?:\\.|[^"“”„])*["“”„]?/sy;
const OPENING: Rule = [/<\/?/y, 'punctuation', 'name'];

// Only for colour: it takes any half-typed text. The index's own parser says what is wrong.
const RULES: Record<State, Rule[]> = {
  content: [OPENING, [QUOTED, 'string'], [/(?<=^|[\s>])[+-]|[*?]|~\d?(?=$|[\s<])/y, 'operator'], [/\\?./suy, 'plain']],
  name: [
    [/#/y, 'operator'],
    [/\.[^\s<>/"]*/y, 'operator', 'attributes'],
    [/[^\s<>/"]*/y, 'tag', 'attributes'],
  ],
  attributes: [
    [QUOTED, 'string'],
    [/(?<==\s*)(?:'[^']*'?|(?:[<>]=?(?=[-+.]?\d))?(?:[^\s<>"/]|\/(?!>))+)/y, 'string'],
    [/\/?>/y, 'punctuation', 'content'],
    OPENING,
    [/[=/\s]/y, 'punctuation'],
    [/./suy, 'attribute'],
  ],
};

function* tokensOf(query: string): Generator<Range & Pick<Piece, 'kind'>> {
  let state = 'content' as State;
  for (let at = 0; at < query.length; ) {
    for (const [pattern, kind, next] of RULES[state]) {
      pattern.lastIndex = at;
      if (!pattern.test(query)) continue;
      yield { begin: at, end: pattern.lastIndex, kind };
      at = pattern.lastIndex;
      state = next ?? state;
      break;
    }
  }
}

/** Cuts a query into pieces of one colour. A fault past the last character is shown under an added space. */
export function piecesOf(query: string, faults: Range[] = []): Piece[] {
  const ranges = faults.map(({ begin, end }) => ({ begin, end: Math.max(end, begin + 1) }));
  const text = ranges.some(({ end }) => end > query.length) ? `${query}\u00a0` : query;
  const pieces: Piece[] = [];
  for (const { begin, end, kind } of tokensOf(text)) {
    for (let at = begin; at < end; at++) {
      const faulty = ranges.some((range) => range.begin <= at && at < range.end);
      const last = pieces.at(-1);
      if (last?.kind === kind && last.faulty === faulty) last.text += text[at];
      else pieces.push({ text: text[at], kind, faulty });
    }
  }
  return pieces;
}
