// The query language as docs/search.md defines it, by scanning documents. It shares no code with the engine.

const unique = (items) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
const inside = (inner, outer) => outer.begin <= inner.begin && inner.end <= outer.end;

function editDistance(a, b) {
  if (a === '' || b === '') return a.length + b.length;
  const swapped = a.length > 1 && b.length > 1 && a[0] === b[1] && a[1] === b[0];
  return Math.min(
    editDistance(a.slice(1), b.slice(1)) + (a[0] === b[0] ? 0 : 1),
    editDistance(a.slice(1), b) + 1,
    editDistance(a, b.slice(1)) + 1,
    swapped ? editDistance(a.slice(2), b.slice(2)) + 1 : 9,
  );
}

const found = (text, pattern) =>
  [...text.matchAll(pattern)].map(({ 0: it, index }) => ({ begin: index, end: index + it.length }));

/** A view with its Terms, the punctuation outside them, its boundaries and its tagged spans. */
export function analyse({ name, text, tokens, sentences, annotations }) {
  const plain = (span) => text.slice(span.begin, span.end).toLowerCase().replace(/\s+/g, ' ').trim();
  const words = (tokens.length > 0 ? tokens : found(text, /[a-zé]+/gi)).filter(({ begin, end }) => begin < end);
  const terms = words.flatMap((span) =>
    [plain(span), span.lemma ?? ''].filter(Boolean).map((term) => ({ ...span, term })),
  );
  const marks = found(text, /[-.]/g).filter((mark) => !terms.some((term) => inside(mark, term)));
  const namesOf = ({ type, n }) => (type === 'B' ? ['A', 'B'] : type === 'A' || n >= 1 ? [type] : []);
  return {
    name,
    text,
    terms: [...terms, ...marks.map((mark) => ({ ...mark, term: plain(mark) }))],
    begins: [...new Set(terms.map(({ begin }) => begin))],
    breaks: sentences.flatMap(({ begin, end }) => [begin, end]),
    tagged: [
      ...sentences.map((span) => ({ ...span, tag: 'Sentence', attributes: {} })),
      ...annotations.flatMap(({ begin, end, n, s, type }) =>
        namesOf({ type, n }).map((tag) => ({ begin, end, tag, attributes: { n: String(n), ...(s && { s }) } })),
      ),
    ],
  };
}

const termsBetween = (view, a, b) => view.begins.filter((begin) => a.end <= begin && begin < b.begin).length;
const follows = (view, a, b, distance) => a.end <= b.begin && termsBetween(view, a, b) <= distance;
const adjacent = (view, a, b) => follows(view, a, b, 0) && !view.breaks.some((at) => a.end <= at && at <= b.begin);
const span = ({ begin, end }, targets = []) => ({ begin, end, targets });
const joined = (a, b) => span({ begin: a.begin, end: b.end }, unique([...a.targets, ...b.targets]));

function pairs(left, right, fits) {
  return unique(left.flatMap((a) => right.filter((b) => fits(a, b)).map((b) => joined(a, b))));
}

/** Every run of Terms that spells the text. Cuts next to a wildcard are not made. */
function spellings(view, text) {
  const piece = (part) => {
    const pattern = new RegExp(`^${part.replaceAll('.', '\\.').replaceAll('?', '.').replaceAll('*', '.*')}$`);
    return view.terms.filter(({ term }) => pattern.test(term)).map((term) => span(term));
  };
  const all = piece(text);
  for (let cut = 1; cut < text.length; cut++) {
    const [head, rest] = [piece(text.slice(0, cut)), text.slice(cut)];
    if (head.length === 0 || /[ *?]/.test(text[cut - 1]) || /[*?]/.test(rest[0])) continue;
    const fits = rest[0] === ' ' ? (a, b) => adjacent(view, a, b) : (a, b) => a.end === b.begin;
    all.push(...pairs(head, spellings(view, rest.trimStart()), fits));
  }
  return unique(all);
}

function chains(view, lists, distance) {
  if (lists.length === 1) return lists[0];
  const fits = (a, b) => follows(view, a, b, distance);
  return unique(lists.flatMap((list, at) => pairs(list, chains(view, lists.toSpliced(at, 1), distance), fits)));
}

function split({ kind, clauses }, any) {
  const signed = (...signs) => clauses.filter(({ sign }) => signs.includes(sign)).map(({ item }) => item);
  const lenient = kind === 'or' || (any && (kind === 'query' || kind === 'tag'));
  return {
    required: lenient ? signed('+') : signed('+', ''),
    optional: lenient ? signed('') : [],
    excluded: signed('-'),
  };
}

const isGroup = ({ kind }) => kind === 'and' || kind === 'or' || kind === 'query';

export class Model {
  constructor(any, marked) {
    this.any = any;
    this.marked = marked;
    this.known = new Map();
  }

  /** The matches of a group's items in some views or in a span of one, or undefined if it does not hold there. */
  content(group, views, scope) {
    const { required, optional, excluded } = split(group, this.any);
    const [all, some, none] = [required, optional, excluded].map((items) =>
      items.map((item) => this.within(item, views, scope)),
    );
    if (!all.every(Boolean) || none.some(Boolean)) return undefined;
    if (all.length === 0 && some.length > 0 && !some.some(Boolean)) return undefined;
    return [...all, ...some].flatMap((matches) => matches ?? []);
  }

  within(item, views, scope) {
    if (isGroup(item)) return this.content(item, views, scope);
    const matches = views.flatMap((view) => this.matches(item, view)).filter((match) => !scope || inside(match, scope));
    return matches.length > 0 ? matches : undefined;
  }

  matches(item, view) {
    if (!this.known.has(item)) this.known.set(item, new Map());
    const known = this.known.get(item);
    if (!known.has(view)) {
      const mark = ({ begin, end, tag, attributes }) => ({ view: view.name, begin, end, tag, attributes });
      const own = (match) => (this.marked.has(item) ? [mark(match)] : []);
      known.set(
        view,
        this.unmarked(item, view).map((match) => span(match, [...match.targets, ...own(match)])),
      );
    }
    return known.get(view);
  }

  unmarked(item, view) {
    if (item.kind === 'text') return spellings(view, item.text.toLowerCase());
    if (item.kind === 'fuzzy') {
      const near = view.terms.filter(({ term }) => term.length < 7 && editDistance(term, item.text) <= item.edits);
      return unique([...near.map((term) => span(term)), ...spellings(view, item.text)]);
    }
    if (item.kind === 'tag') {
      return view.tagged
        .filter(({ tag, attributes }) => tag === item.name && item.attributes.every(({ test }) => test(attributes)))
        .flatMap((annotation) => {
          const content = this.content(item, [view], annotation);
          return content ? [{ ...annotation, targets: unique(content.flatMap(({ targets }) => targets)) }] : [];
        });
    }
    const { required, excluded } = split(item, false);
    const lists = required.map((part) => this.placed(part, view));
    if (item.kind === 'phrase')
      return lists.reduce((left, right) => pairs(left, right, (a, b) => adjacent(view, a, b)));
    const others = excluded.flatMap((part) => this.placed(part, view));
    const isFar = (a, b) => termsBetween(view, a, b) > item.distance || termsBetween(view, b, a) > item.distance;
    return chains(view, lists, item.distance).filter((chain) => others.every((other) => isFar(chain, other)));
  }

  /** Inside a phrase or <.near>, a group is the shortest stretches that hold it. */
  placed(item, view) {
    if (!isGroup(item)) return this.matches(item, view);
    const { required, optional, excluded } = split(item, false);
    const lists = (required.length > 0 ? required : optional).map((part) => this.placed(part, view));
    let spans = lists.flat();
    if (required.length > 1) {
      const holding = unique(spans.flatMap(({ begin }) => spans.map(({ end }) => ({ begin, end })))).filter((stretch) =>
        lists.every((list) => list.some((match) => inside(match, stretch))),
      );
      spans = holding
        .filter((stretch) => !holding.some((other) => other !== stretch && inside(other, stretch)))
        .map((stretch) =>
          span(
            stretch,
            spans.filter((each) => inside(each, stretch)).flatMap(({ targets }) => targets),
          ),
        );
    }
    return spans.filter((each) => !excluded.some((part) => this.within(part, [view], each)));
  }
}

export function outermost(item) {
  return isGroup(item)
    ? item.clauses.filter(({ sign }) => sign !== '-').flatMap((clause) => outermost(clause.item))
    : [item];
}

function markedItems(item) {
  const inner = (item.clauses ?? []).flatMap((clause) => markedItems(clause.item));
  return [...(item.target ? outermost(item) : []), ...inner];
}

/** The documents that match, each with its targets. */
export function scan(query, any, documents) {
  const marked = markedItems(query);
  const model = new Model(any, new Set(marked.length > 0 ? marked : outermost(query)));
  return documents.flatMap(({ name, views }) => {
    const matches = model.content(query, views);
    if (!matches) return [];
    const targets = unique(matches.flatMap((match) => match.targets));
    const isAlsoTagged = (target) =>
      targets.some(
        (other) => other.tag && other.view === target.view && inside(other, target) && inside(target, other),
      );
    return [{ name, targets: targets.filter((target) => target.tag || !isAlsoTagged(target)) }];
  });
}
