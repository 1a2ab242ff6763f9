export type Scope = 'Sentence' | 'document';

/** The mentions of a tag, or only those that share a sentence or a document with some words. */
export function mentionsQuery(tag: string, words: string, scope: Scope): string {
  const phrase = words.trim().replace(/[\\"“”„]/g, '\\$&');
  if (!phrase) return `<${tag}/>`;
  const both = `"${phrase}" <#${tag}/>`;
  return scope === 'Sentence' ? `<Sentence>${both}</Sentence>` : both;
}
