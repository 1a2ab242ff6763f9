import type { Draft } from '../contract/descriptors.ts';
import { serveThread } from '../thread.ts';
import { check } from './check.ts';
import { complete } from './complete.ts';
import { definition, hover } from './explain.ts';
import { movedText } from './move.ts';
import { Project } from './project.ts';
import { readFile, saveFile, stampOfFile } from './storage.ts';
import { createFromTemplate, listTemplates } from './templates.ts';

type AtCursor = Draft & { offset: number };

const functions = {
  readFile,
  saveFile,
  stampOfFile,
  movedText,
  listTemplates,
  createFromTemplate,
  check: (draft: Draft, dataPath: string[]) => check(new Project(draft, dataPath)),
  types: (draft: Draft, dataPath: string[]) => new Project(draft, dataPath).types(),
  complete: (draft: AtCursor, dataPath: string[]) => complete(new Project(draft, dataPath), draft.offset),
  hover: (draft: AtCursor, dataPath: string[]) => hover(new Project(draft, dataPath), draft.offset),
  definition: (draft: AtCursor, dataPath: string[]) => definition(new Project(draft, dataPath), draft.offset),
};

export type DescriptorsThread = typeof functions;

serveThread(functions);
