import { type Place, SpanlightError } from '../errors.ts';

export const LIMITS = {
  megabytes: 32,
  elements: 500_000,
  nesting: 200,
  importDepth: 100,
  // These count a part each time that it is used, since a few small aggregates can multiply without end.
  components: 10_000,
  imports: 100_000,
  importedMegabytes: 256,
  parameters: 20_000,
  problems: 1000,
};

const figure = (name: keyof typeof LIMITS) => LIMITS[name].toLocaleString('en');

const REFUSALS = {
  megabytes: () => `the file is larger than the limit of ${figure('megabytes')} MB.`,
  elements: () => `the XML has more than the limit of ${figure('elements')} elements.`,
  nesting: () => `elements are nested more than ${figure('nesting')} deep.`,
  importDepth: () => `imports are nested more than ${figure('importDepth')} deep.`,
  components: () => `a pipeline can have at most ${figure('components')} components.`,
  imports: () => `a pipeline can follow at most ${figure('imports')} imports.`,
  importedMegabytes: () => `a pipeline can import at most ${figure('importedMegabytes')} MB, repeats included.`,
  parameters: () => `a pipeline can have at most ${figure('parameters')} parameters and settings.`,
  problems: () => `the check was given up after ${figure('problems')} problems.`,
};

type Limit = keyof typeof LIMITS;

/** A limit has been passed. That ends the work, even where other faults are collected. */
export class Overrun extends SpanlightError {
  constructor(limit: Limit, place?: Place) {
    super('limit-exceeded', REFUSALS[limit](), { place });
  }
}

export function checkLimit(limit: Limit, amount: number, place?: Place): void {
  if (amount > LIMITS[limit]) throw new Overrun(limit, place);
}

/** Adds up what one descriptor and all that it imports have used. */
export class Budget {
  readonly #spent = new Map<Limit, number>();

  spend(limit: Limit, amount: number, place?: Place): void {
    const total = (this.#spent.get(limit) ?? 0) + amount;
    this.#spent.set(limit, total);
    checkLimit(limit, total, place);
  }
}
