import { SpanlightError } from '../errors.ts';
import { INITIAL_VIEW, SOFA, SOFA_NUM } from './built-in-types.ts';
import type { FeatureStructure } from './feature-structure.ts';
import { Heap } from './heap.ts';
import type { Type } from './type.ts';
import type { TypeSystem } from './type-system.ts';
import { View } from './view.ts';

export interface CasOptions {
  /** The heap's first size in cells of 4 bytes. It doubles when it is full. The default is 16,384. */
  initialHeapSize?: number;
  /**
   * Whether a feature structure is always the same object, so that `===`, Sets and Maps work on them. Without the cache,
   * large documents take less memory, and `equals` compares. The default is true.
   */
  objectCache?: boolean;
}

/** Where a CAS's document came from. */
export interface Origin {
  /** Unique in its collection: for a file, its path below the input folder, with `/` between the parts. */
  name: string;
  /** The absolute path of the source file. */
  file?: string;
  /** For a CAS that a multiplier made: `2` for its second output, and `2.1` for the first that is made from that. */
  part?: string;
}

/** All that the views of one CAS share. */
export class Store extends Heap {
  /** In the order of their Sofa numbers, from 1. */
  readonly views: View[];
  /** Data that travels with the CAS until it is reset, such as what lenient loading kept aside. It must be cloneable. */
  attachments = new Map<string, unknown>();
  origin: Origin | undefined;
  /** Counts the resets, which lets an object tell that it has outlived its document. */
  generation = 0;
  objects: Map<number, FeatureStructure> | undefined;
  readonly #viewByName = new Map<string, View>();

  constructor(typeSystem: TypeSystem, { initialHeapSize = 16_384, objectCache = true }: CasOptions = {}) {
    if (!Number.isInteger(initialHeapSize) || initialHeapSize < 1 || initialHeapSize > 2 ** 30) {
      const message = `initialHeapSize must be a whole number from 1 to 2^30, not ${initialHeapSize}.`;
      throw new SpanlightError('invalid-option', message);
    }
    super(typeSystem, initialHeapSize);
    this.views = [new View(this, INITIAL_VIEW, 1)];
    this.objects = objectCache ? new Map() : undefined;
  }

  findView(name: string): View | undefined {
    return name === INITIAL_VIEW ? this.views[0] : this.#viewByName.get(name);
  }

  /** The view of that name. A new one has no Sofa yet. */
  addView(name: string): View {
    let view = this.findView(name);
    if (!view) {
      view = new View(this, name, this.views.length + 1);
      this.views.push(view);
      this.#viewByName.set(name, view);
    }
    return view;
  }

  /** The view of that name with its Sofa, after making them if need be. */
  ensureView(name: string): View {
    const view = this.addView(name);
    view.ensureSofa();
    return view;
  }

  /** The view that an annotation belongs to. */
  viewOf(annotation: number): View {
    const sofa = this.cells[annotation + SOFA];
    return this.views[sofa === 0 ? 0 : this.cells[sofa + SOFA_NUM] - 1];
  }

  /** Tells the indexes that a structure of this type may now sort elsewhere. */
  keyChanged(type: Type): void {
    for (const view of this.views) {
      const bag = view.findBag(type);
      if (bag) bag.revision++;
    }
  }

  override reset(): void {
    super.reset();
    this.views.length = 1;
    this.views[0].clear();
    this.origin = undefined;
    this.generation++;
    if (this.#viewByName.size > 0) this.#viewByName.clear();
    if (this.attachments.size > 0) this.attachments = new Map();
    // An old Map that is cleared makes its next tables among the old objects too, where they pile up.
    if (this.objects?.size) this.objects = new Map();
  }
}
