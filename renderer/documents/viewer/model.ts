import { createStore } from 'zustand';
import type { Details, OpenDocument } from '../../../host/contract/documents.ts';
import type { Problem } from '../../../host/contract/index.ts';
import { call, problemOf } from '../../shared/host.ts';
import type { Span } from '../../shared/navigation.ts';
import { notifyError } from '../../shared/notices.ts';
import { prepareFonts } from '../text/measure.ts';
import { loadLayers, loadRest, loadStart, loadView, type Shown } from './shown.ts';
import { neighbour } from './stepping.ts';

export interface Opening {
  open(): Promise<OpenDocument>;
  title: string;
  place: string;
  view?: string;
  matches?: Span[];
  match?: number;
}

interface State {
  shown?: Shown;
  /** Why the latest document could not be opened. */
  problem?: Problem;
  isLoading: boolean;
  selection?: Details;
  /** The selections from which references were followed. */
  trail: number[];
  matches: Span[];
  match: number;
  /** A place to scroll to. Each new object is a new request. */
  wanted?: { offset: number };
}

interface Choice {
  /** A type's name stands for the first of that type. */
  id: number | string | undefined;
  trail?: number[];
  reveal?: boolean;
}

const NOTHING_CHOSEN = { selection: undefined, trail: [], matches: [], match: 0, wanted: undefined };

function release(document: OpenDocument | undefined): void {
  if (document) call('documents.close', { id: document.id }).catch(notifyError);
}

function atMatch(matches: Span[] = [], match = 0): Partial<State> {
  return { matches, match, wanted: matches[match] && { offset: matches[match].begin } };
}

/** A viewer's state and all that can be done to it. */
export class ViewerModel {
  readonly store = createStore<State>(() => ({ isLoading: false, ...NOTHING_CHOSEN }));
  /** The offset at the top of the text view, from which stepping starts when nothing is selected. */
  readingAt = 0;
  #latest: Opening | undefined;
  #isOpening = false;
  #queue: Promise<unknown> = Promise.resolve();

  /** Opens one document at a time. Of those that are asked for meanwhile, only the last is opened. */
  async show(opening: Opening): Promise<void> {
    this.#latest = opening;
    this.#set({ isLoading: true });
    if (this.#isOpening) return;
    this.#isOpening = true;
    let opened: Opening | undefined;
    while (this.#latest && this.#latest !== opened) {
      opened = this.#latest;
      await this.#open(opened);
    }
    this.#isOpening = false;
    this.#set({ isLoading: false });
  }

  close(): void {
    this.#latest = undefined;
    this.#replace({ isLoading: false });
  }

  /** Drops what is being opened, and keeps what is shown. */
  abandon(): void {
    this.#latest = undefined;
    this.#set({ isLoading: false });
  }

  switchView(name: string): void {
    this.#enqueue(async (shown) => ({
      ...NOTHING_CHOSEN,
      shown: { ...shown, ...(await loadView(shown.document, name)) },
    }));
  }

  /** Brings the layers into line with the preferences. */
  refresh(): void {
    this.#enqueue(async (shown) => {
      const layers = await loadLayers(shown.document, shown.view, shown.layers);
      return layers === shown.layers ? undefined : { shown: { ...shown, layers } };
    });
  }

  select(id: number | undefined, { reveal = true } = {}): void {
    this.#select(() => ({ id, reveal }));
  }

  /** Selects what the selection refers to, and remembers the way back. */
  follow(id: number): void {
    this.#select(({ selection, trail }) => ({ id, trail: selection && [...trail, selection.id] }));
  }

  back(): void {
    this.#select(({ selection, trail }) => ({ id: trail.at(-1) ?? selection?.id, trail: trail.slice(0, -1) }));
  }

  /** To the next or the previous annotation that is shown. */
  step(step: number, onlyDifferences = false): void {
    this.#select(({ selection }, shown) => ({
      id: neighbour(shown, selection?.span ? selection : this.readingAt, step, onlyDifferences) ?? selection?.id,
    }));
  }

  /** To the next or the previous of the selection's type. */
  stepInType(step: number): void {
    this.#select(({ selection }) => ({ id: selection?.among?.[step > 0 ? 'next' : 'previous'] ?? selection?.id }));
  }

  /** To the first of a type, or to the next if one of them is selected. */
  goToType(type: string): void {
    this.#select(({ selection }) => ({ id: (selection?.type === type && selection.among?.next) || type }));
  }

  setMatches(matches: Span[], match = 0): void {
    this.#set(atMatch(matches, match));
  }

  stepMatch(step: number): void {
    const { matches, match } = this.store.getState();
    if (matches.length > 0) this.setMatches(matches, (match + step + matches.length) % matches.length);
  }

  async #open(opening: Opening): Promise<void> {
    let document: OpenDocument | undefined;
    try {
      const opened = opening.open();
      setTimeout(prepareFonts);
      document = await opened;
      const { title, place, matches, match } = opening;
      // Matches that name no view lie in the first.
      const wanted = opening.view ?? (matches ? undefined : this.store.getState().shown?.view.name);
      const usable = document.views.filter(({ isEmpty }) => !isEmpty);
      const annotated = matches ? undefined : usable.find(({ isBare }) => !isBare);
      const view = usable.find(({ name }) => name === wanted) ?? annotated ?? usable[0] ?? document.views[0];
      const isAtStart = !matches?.length && (this.readingAt === 0 || this.store.getState().shown?.place !== place);
      const loaded = await (isAtStart ? loadStart : loadView)(document, view.name);
      if (!this.#latest) return release(document);
      this.#replace({ shown: { document, title, place, ...loaded }, ...atMatch(matches, match) });
      if (loaded.isPartial)
        this.#enqueue(async (shown) => ({ shown: { ...shown, ...(await loadRest(shown.document, shown.view)) } }));
      this.refresh();
    } catch (error) {
      release(document);
      if (this.#latest === opening) this.#replace({ problem: problemOf(error) });
    }
  }

  #replace(state: Partial<State>): void {
    release(this.store.getState().shown?.document);
    this.#set({ ...NOTHING_CHOSEN, shown: undefined, problem: undefined, ...state });
  }

  #set(changes: Partial<State>): void {
    const { shown } = this.store.getState();
    const next = 'shown' in changes ? changes.shown : shown;
    if (next?.place !== shown?.place || next?.view.name !== shown?.view.name) this.readingAt = 0;
    this.store.setState(changes);
  }

  #select(choose: (state: State, shown: Shown) => Choice): void {
    this.#enqueue(async (shown) => {
      const { id, trail = [], reveal = true } = choose(this.store.getState(), shown);
      if (id === undefined) return { selection: undefined, trail };
      const selection = await call('documents.details', {
        id: shown.document.id,
        view: shown.view.name,
        structure: id,
      });
      const { span } = selection;
      const chosen = { selection, trail, wanted: reveal && span ? { offset: span.begin } : undefined };
      if (!span || span.view === shown.view.name) return chosen;
      return { ...chosen, matches: [], shown: { ...shown, ...(await loadView(shown.document, span.view)) } };
    });
  }

  /** Changes go one after another, so that each press of a held key starts from where the last one ended. */
  #enqueue(change: (shown: Shown) => Promise<Partial<State> | undefined>): void {
    const document = this.store.getState().shown?.document;
    const isCurrent = () => this.store.getState().shown?.document === document;
    const run = async () => {
      const { shown } = this.store.getState();
      const changes = shown && isCurrent() && (await change(shown));
      if (changes && isCurrent()) this.#set(changes);
    };
    this.#queue = this.#queue.then(run).catch((error) => isCurrent() && notifyError(error));
  }
}
