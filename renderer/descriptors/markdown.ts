import type { Help } from '../../host/contract/descriptors.ts';

/** Markdown that shows exactly this text: with every sign escaped, no link, image or HTML can form. */
const verbatim = (text: string) =>
  text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[!-/:-@[-`{-~]/g, '\\$&');

/** Monaco's hovers take nothing but Markdown, and their text comes from descriptors. */
export function helpAsMarkdown({ title, paragraphs }: Help): string {
  return [`**${verbatim(title)}**`, ...paragraphs.map(verbatim)].join('\n\n');
}
