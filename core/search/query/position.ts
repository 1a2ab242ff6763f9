import { NAME_CHARACTER } from './parse.ts';

/** What is being typed at a place in a query that may be unfinished. `typed` is the part before that place. */
export type Position = { typed: string } & (
  | { kind: 'word'; quoted: boolean }
  | { kind: 'tag' }
  | { kind: 'closing'; open?: string }
  | { kind: 'attribute'; tag: string }
  | { kind: 'value'; tag: string; attribute: string; quote: string }
);

const NAME = `${NAME_CHARACTER}*`;
const QUOTED = String.raw`["“”„](?:\\.|[^"“”„\\])*`;
const VALUE = String.raw`${QUOTED}["“”„]|'(?:\\.|[^'\\])*'|(?!')(?:[<>]=?(?=[-+.]?\d))?(?:[^\s<>"“”„/]|/(?!>))+(?=[\s>]|/>)`;
const OPENING = String.raw`<#?(${NAME_CHARACTER}+)(?:\s+${NAME_CHARACTER}+\s*=\s*(?:${VALUE}))*\s*`;
const FINISHED = new RegExp(
  String.raw`${OPENING}(/?)>|(</)[^<>]*>|${QUOTED}["“”„]|(?:\\\S|[^<"“”„\\]|\\(?!\S))`,
  'suy',
);

const pattern = (source: string) => new RegExp(source, 'su');
const IN_TAG_NAME = pattern(`^<(/?)#?(${NAME})$`);
const IN_ATTRIBUTE = pattern(String.raw`^${OPENING}(?<=\s)(${NAME})$`);
const IN_VALUE = pattern(String.raw`^${OPENING}(?<=\s)(${NAME_CHARACTER}+)\s*=\s*(?:(["'“”„])([^"“”„]*)|([^\s<>"]*))$`);

export function positionAt(before: string): Position | undefined {
  const open: string[] = [];
  let at = 0;
  FINISHED.lastIndex = 0;
  for (let found = FINISHED.exec(before); found; found = FINISHED.exec(before)) {
    if (found[3]) open.pop();
    else if (found[1] && !found[2]) open.push(found[1]);
    at = FINISHED.lastIndex;
  }
  const rest = before.slice(at);
  if (!rest.startsWith('<')) {
    const typed =
      before
        .slice(-200)
        .split(/[\s<>"“”„]/)
        .at(-1) ?? '';
    return { kind: 'word', typed: rest ? typed : typed.replace(/^[+-]/, ''), quoted: rest !== '' };
  }
  const name = IN_TAG_NAME.exec(rest);
  if (name) return name[1] ? { kind: 'closing', typed: name[2], open: open.at(-1) } : { kind: 'tag', typed: name[2] };
  const attribute = IN_ATTRIBUTE.exec(rest);
  if (attribute) return { kind: 'attribute', tag: attribute[1], typed: attribute[2] };
  const value = IN_VALUE.exec(rest);
  if (!value) return undefined;
  return { kind: 'value', tag: value[1], attribute: value[2], quote: value[3] ?? '', typed: value[4] ?? value[5] };
}
