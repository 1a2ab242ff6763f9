import type { Feature } from '../cas/type.ts';

/** Whether XMI writes the feature's array or list as a part of its owner, instead of referring to it. */
export function isInline({ range, multipleReferencesAllowed }: Feature): boolean {
  if (multipleReferencesAllowed) return false;
  // As in UIMA, a range such as NonEmptyFSList counts as an ordinary type.
  return range.kind === 'array' || (range.kind === 'list' && range.supertype?.kind !== 'list');
}
