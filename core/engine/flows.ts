import { UNSPECIFIED_LANGUAGE } from '../cas/built-in-types.ts';
import type { Cas } from '../cas/cas.ts';
import { normalizeLanguage } from '../cas/sofa.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import type { ComponentRegistry, FlowContext, FlowController, FlowEnd, Step, StepResult } from './contract.ts';
import { languageFallbacks, Results } from './results.ts';

const ACTIONS = ['continue', 'stop', 'drop', 'dropIfNewCasProduced'];

function keysOf({ aggregate, delegates }: FlowContext): string[] {
  const keys = aggregate.flow ?? [...delegates.keys()];
  const unknown = keys.find((key) => !delegates.has(key));
  if (unknown === undefined) return keys;
  const hint = suggest(unknown, delegates.keys(), 'delegates');
  throw new SpanlightError('unknown-delegate', `the flow names "${unknown}", which is no delegate's key.`, { hint });
}

/** Every delegate of the flow in turn. A multiplier's outputs go on from the delegate after it. */
class FixedFlow implements FlowController {
  #steps: { key: string; multiplies: boolean }[] = [];
  #action = '';

  initialize(context: FlowContext): void {
    this.#steps = keysOf(context).map((key) => ({ key, multiplies: !!context.delegates.get(key)?.outputsNewCases }));
    const name = 'ActionAfterCasMultiplier';
    const given = (context.parameterNames().includes(name) && context.parameter<string>(name)) || ACTIONS[3];
    const action = ACTIONS.find((each) => each.toLowerCase() === given.toLowerCase());
    if (!action) {
      throw new SpanlightError('wrong-value', `${name} cannot be "${given}".`, {
        hint: suggest(given, ACTIONS, 'actions'),
      });
    }
    this.#action = action;
  }

  *flow(_: Cas, producedBy?: string): Generator<Step, FlowEnd, StepResult> {
    const first = this.#steps.findIndex(({ key }) => key === producedBy) + 1;
    for (let i = first; i < this.#steps.length; i++) {
      const { newCases } = yield this.#steps[i].key;
      if (!this.#steps[i].multiplies || this.#action === 'continue') continue;
      if (this.#action === 'stop') return undefined;
      if (this.#action === 'drop' || newCases > 0) return 'drop';
    }
    return undefined;
  }
}

/** Only the delegates that give, in the document's language, an output of the aggregate that no earlier one gives. */
class CapabilityLanguageFlow implements FlowController {
  readonly #stepsByLanguage = new Map<string, Exclude<Step, string>[]>();
  #keys: string[] = [];

  initialize(context: FlowContext): void {
    this.#keys = keysOf(context);
    const { capabilities } = context.aggregate;
    const declared = capabilities.flatMap(({ languages = [] }) => languages);
    if (declared.length === 0) {
      context.logger.warn(
        `no delegate will run, since the capabilities name no language. Add ${UNSPECIFIED_LANGUAGE}.`,
      );
    }
    for (const language of declared.map(normalizeLanguage)) {
      let missing = Results.of(capabilities, 'outputs').forLanguage(language);
      const steps = this.#keys.map((key) => {
        const outputs = Results.of(context.delegates.get(key)?.capabilities ?? [], 'outputs');
        const results = missing.filter(({ name }) => outputs.contains(context.typeSystem, name, language));
        missing = missing.filter((each) => !results.includes(each));
        return { key, results };
      });
      this.#stepsByLanguage.set(language, steps);
    }
  }

  *flow(cas: Cas, producedBy?: string): Generator<Step, FlowEnd, StepResult> {
    // The language is looked up for each step, since a delegate may be the one that detects it.
    for (let i = this.#keys.indexOf(producedBy ?? '') + 1; i < this.#keys.length; i++) {
      const language = languageFallbacks(cas.documentLanguage).find((code) => this.#stepsByLanguage.has(code));
      const step = this.#stepsByLanguage.get(language ?? '')?.[i];
      if (step?.results.length) yield step;
    }
  }
}

export const FLOW_CLASSES = {
  fixed: 'org.apache.uima.flow.impl.FixedFlowController',
  capabilityLanguage: 'org.apache.uima.flow.impl.CapabilityLanguageFlowController',
};

export const builtInFlows: ComponentRegistry = {
  [FLOW_CLASSES.fixed]: async () => FixedFlow,
  [FLOW_CLASSES.capabilityLanguage]: async () => CapabilityLanguageFlow,
};
