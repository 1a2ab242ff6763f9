import { createContext, useContext } from 'react';
import type { TagInfo } from '../../host/contract/search.ts';

export const Tags = createContext<TagInfo[]>([]);

/** The tags of the open index. */
export const useTags = () => useContext(Tags);

/** The tags that make good first queries: the rarest say most about a document. */
export function tellingTags(tags: TagInfo[]): TagInfo[] {
  return tags.filter(({ metadata, count }) => !metadata && count > 0).sort((a, b) => a.count - b.count);
}
