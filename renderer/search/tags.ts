import { createContext, useContext } from 'react';
import type { TagInfo } from '../../host/contract/search.ts';

export const Tags = createContext<TagInfo[]>([]);

/** The tags of the open index. */
export const useTags = () => useContext(Tags);
