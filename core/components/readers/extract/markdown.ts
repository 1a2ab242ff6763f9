import { decodeText } from '../../../io/index.ts';
import type { Content, Field, Source } from '../content.ts';
import { htmlContent } from './html.ts';
import { titled } from './prose.ts';

const FRONT_MATTER = /^---[ \t]*\n(?=[\w-]+:)(.*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/s;
const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})/;
/** Rules, the lines under headings and table heads, and the addresses of links. */
const NO_TEXT = /^(?:[-=*_|: \t]{3,}|\[[^\]^]+\]:\s*\S+(?:\s+["'(].*)?)$/;
const HTML_NAMES =
  'a|abbr|b|blockquote|br|center|code|dd|del|details|div|dl|dt|em|figcaption|figure|font|h[1-6]|hr|i|iframe|img|ins|' +
  'kbd|li|mark|ol|p|picture|pre|s|script|small|source|span|strong|style|sub|summary|sup|table|tbody|td|th|thead|tr|u|ul';
/** `<Enter>` and `a <b` are text, which an HTML parser would drop. */
const NOT_A_TAG = new RegExp(`<(?!!--|/?(?:${HTML_NAMES})(?:\\s[^<>]*|/)?>)`, 'gi');

const literal = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`);

// The bounded lengths keep a line full of unclosed marks from taking quadratic time.
function inline(line: string): string {
  return line
    .replace(/\\([!-/:-@[-`{-~])|(`{1,3})(?!`)(.{1,500}?)\2/g, (_, mark, __, code) => literal(mark ?? code))
    .replace(/<((?:https?:|[\w.+-]+@)[^\s<>]+)>/g, (_, address) => literal(address))
    .replace(/!\[([^[\]]*)\]\((?:[^()]|\([^()]*\))*\)/g, '$1')
    .replace(/\[([^[\]]+)\](?:\((?:[^()]|\([^()]*\))*\)|\[(?!\d+\])[^[\]]*\])/g, '$1')
    .replace(/(\*\*|~~|(?<!\w)__)(?=\S)(.{1,500}?)(?<=\S)\1/g, '$2')
    .replace(/(?<!\w)([*_])(?=\S)(.{1,500}?)(?<=\S)\1(?!\w)/g, '$2')
    .replace(NOT_A_TAG, '&lt;');
}

function lineAsHtml(line: string): string {
  const text = line.replace(/^[>\s]+/, '').trimEnd();
  if (text.startsWith('|')) return NO_TEXT.test(text) ? '' : `<tr>${inline(text).replaceAll('|', '<td>')}</tr>`;
  if (text === '' || NO_TEXT.test(text)) return '<hr>';
  const heading = /^#{1,6}\s+(.*)/.exec(text)?.[1];
  if (heading) return `<h1>${inline(heading.replace(/\s#+$/, ''))}</h1>`;
  const bullet = /^[-*+]\s+(?:\[[ xX]\]\s+)?|^(?=\d+[.)]\s)/.exec(text)?.[0];
  const item = bullet === undefined ? '' : '<li></li>';
  return item + inline(text.slice(bullet?.length).replace(/\\$/, '<br>')) + (line.endsWith('  ') ? '<br>' : '\n');
}

/** Only as much HTML as it takes to tell the words from the marks. */
function asHtml(markdown: string): string {
  let fence: string | undefined;
  let code: string[] = [];
  const block = () => `<pre>${literal(code.join('\n'))}</pre>`;
  const parts = markdown.split('\n').map((line) => {
    if (fence === undefined) {
      [fence, code] = [FENCE.exec(line)?.[1], []];
      return fence === undefined ? lineAsHtml(line) : '';
    }
    if (line.trim().startsWith(fence)) fence = undefined;
    else code.push(line);
    return fence === undefined ? block() : '';
  });
  return parts.join('') + (fence === undefined ? '' : block());
}

/** The plain values and lists of YAML front matter. */
function fieldsOf(frontMatter: string): Field[] {
  let name = '';
  return frontMatter.split('\n').flatMap((line) => {
    const [, key = name, value = ''] = /^(?:([\w-]+):|\s*-\s|\s)\s*(.*)/.exec(line.trimEnd()) ?? [];
    name = key;
    const values = /^\[(.*)\]$/.exec(value)?.[1].split(',') ?? [value.replace(/^[|>][+-]?$/, '')];
    return values.map((each): Field => [key, each.trim().replace(/^(["'])(.*)\1$/, '$2')]);
  });
}

export function readMarkdown(bytes: Buffer, source: Source): Content {
  const markdown = decodeText(bytes, source).replace(/\r\n?/g, '\n');
  const [head = '', frontMatter = ''] = FRONT_MATTER.exec(markdown) ?? [];
  const fields = fieldsOf(frontMatter);
  const { text } = htmlContent(asHtml(markdown.slice(head.length)), source);
  return { text: titled(fields.find(([name]) => name === 'title')?.[1] ?? '', text), fields };
}
