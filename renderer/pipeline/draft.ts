import { create } from 'zustand';
import {
  type CpeComponent,
  type CpeDescriptor,
  type CpeProcessor,
  type Inspection,
  referenceKey,
  type Step,
} from '../../host/contract/pipeline.ts';
import { baseName } from '../shared/format.ts';
import { save, saved, session } from '../shared/session.ts';
import { type History, record, redo, startHistory, undo } from './history.ts';

/** The selection is part of the history, so that undo shows the place that it changes. */
interface Version {
  cpe: CpeDescriptor;
  step: Step;
}

export interface Draft {
  history: History<Version>;
  /** The pipeline as it was opened or last saved. */
  clean: CpeDescriptor;
  /** What to call it while it has no file. */
  title: string;
}

// Without `dropCasOnException`, a document that fails is tried again as often as errors are allowed: 100 times.
export const EMPTY_PIPELINE: CpeDescriptor = {
  kind: 'cpe',
  processors: [],
  threads: Math.min(4, session.cores),
  dropCasOnException: true,
};
const UNTITLED = 'Untitled pipeline';

function restored(): Draft {
  const blank = { cpe: EMPTY_PIPELINE, step: 'reader' as Step, clean: EMPTY_PIPELINE, title: UNTITLED };
  const { cpe, step, clean, title } = saved('pipeline.draft', blank);
  return { history: startHistory({ cpe, step }), clean, title };
}

export const useDraft = create<Draft>(restored);

useDraft.subscribe(({ history, clean, title }) => save('pipeline.draft', { ...history.present, clean, title }));

export const currentPipeline = () => useDraft.getState().history.present.cpe;

export const isSame = (one: CpeDescriptor, other: CpeDescriptor) => JSON.stringify(one) === JSON.stringify(other);

export const isBlank = ({ reader, processors }: CpeDescriptor) => !reader && processors.length === 0;

export const isUnsaved = ({ history, clean }: Draft) => !isSame(history.present.cpe, clean);

export function titleOf({ history, title }: Draft): string {
  const { file } = history.present.cpe;
  return file ? baseName(file).replace(/\.xml$/i, '') : title;
}

export function load(cpe: CpeDescriptor, title = UNTITLED, clean = cpe): void {
  useDraft.setState({ history: startHistory({ cpe, step: 'reader' }), clean, title });
}

/**
 * `written` has the file's new text and imports that are relative to it. Earlier versions keep the file that their
 * imports start from, so they can be gone back to only while that is the same.
 */
export function markSaved(sent: CpeDescriptor, written: CpeDescriptor): void {
  useDraft.setState(({ history }) => {
    const present = history.present.cpe === sent ? { ...history.present, cpe: written } : history.present;
    const next = sent.file === written.file ? { ...history, present, subject: undefined } : startHistory(present);
    return { history: next, clean: written };
  });
}

function changeHistory(change: (history: History<Version>) => History<Version>): void {
  useDraft.setState(({ history }) => ({ history: change(history) }));
}

export const undoEdit = () => changeHistory(undo);
export const redoEdit = () => changeHistory(redo);

export function select(step: Step): void {
  changeHistory((history) => ({ ...history, present: { ...history.present, step }, subject: undefined }));
}

export function edit(changes: Partial<CpeDescriptor>, { step, subject }: { step?: Step; subject?: string } = {}): void {
  changeHistory((history) => {
    const { present } = history;
    return record(history, { cpe: { ...present.cpe, ...changes }, step: step ?? present.step }, subject);
  });
}

export function componentAt(cpe: CpeDescriptor, step: Step): CpeComponent | undefined {
  if (step === 'settings') return undefined;
  return typeof step === 'number' ? cpe.processors[step] : cpe[step];
}

export function editComponent(step: Step, changes: Partial<CpeProcessor>, subject?: string): void {
  const cpe = currentPipeline();
  if (typeof step !== 'number') edit({ [step]: { ...componentAt(cpe, step), ...changes } }, { subject });
  else edit({ processors: cpe.processors.with(step, { ...cpe.processors[step], ...changes }) }, { subject });
}

/** An engine goes before the consumers at the end, which would otherwise not see its annotations. */
export function positionFor(isConsumer: boolean, known: Inspection | undefined): number {
  const { processors } = currentPipeline();
  if (isConsumer) return processors.length;
  return processors.findLastIndex((each) => known?.components[referenceKey(each)]?.kind !== 'casConsumer') + 1;
}

/** Puts a processor at `position`, under a name that no other has. */
export function addProcessor(processor: CpeProcessor, position: number): void {
  const { processors } = currentPipeline();
  let { name } = processor;
  for (let count = 2; processors.some((other) => other.name === name); count++) name = `${processor.name} ${count}`;
  edit({ processors: processors.toSpliced(position, 0, { ...processor, name }) }, { step: position });
}

export function moveProcessor(from: number, to: number): void {
  const { processors } = currentPipeline();
  if (from === to || !(to in processors)) return;
  edit({ processors: processors.toSpliced(from, 1).toSpliced(to, 0, processors[from]) }, { step: to });
}

export function removeStep(step: Step): void {
  if (step === 'settings') return;
  if (typeof step === 'number') {
    const processors = currentPipeline().processors.toSpliced(step, 1);
    edit({ processors }, { step: processors.length > 0 ? Math.min(step, processors.length - 1) : 'reader' });
  } else edit({ [step]: undefined }, { step: 'reader' });
}
