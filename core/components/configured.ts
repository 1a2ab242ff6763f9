import type { Component, Context } from '../engine/index.ts';
import { SpanlightError } from '../errors.ts';

/** A component that works out all it needs from its context when it starts. */
export abstract class Configured<Settings, Given extends Context = Context> implements Component<Given> {
  #state?: { context: Given; settings: Settings };

  protected abstract configure(context: Given): Settings | Promise<Settings>;

  async initialize(context: Given): Promise<void> {
    this.#state = { context, settings: await this.configure(context) };
  }

  protected get context(): Given {
    return this.#started().context;
  }

  protected get settings(): Settings {
    return this.#started().settings;
  }

  #started() {
    if (this.#state) return this.#state;
    throw new SpanlightError('not-initialized', 'the component was used before it was initialized.');
  }
}
