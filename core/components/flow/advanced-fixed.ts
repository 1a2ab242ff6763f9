import type { Cas } from '../../cas/index.ts';
import type { FlowContext, FlowController, FlowEnd, StepResult } from '../../engine/index.ts';
import { messageOf } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { Configured } from '../configured.ts';
import { parameterError, textList } from '../parameters.ts';

const ACTIONS = ['continue', 'stop', 'drop', 'dropIfNewCasProduced'] as const;

interface Settings {
  /** The delegates of one step do not depend on each other. */
  steps: string[][];
  mayFail: string[];
  afterMultiplier: (typeof ACTIONS)[number];
}

function keysIn(context: FlowContext, parameter: string): string[][] {
  const groups = textList(context, parameter).map((group) => group.split(',').map((key) => key.trim()));
  const unknown = groups.flat().find((key) => !context.delegates.has(key));
  if (unknown === undefined) return groups;
  throw parameterError(
    parameter,
    `names "${unknown}", which is no delegate`,
    suggest(unknown, context.delegates.keys(), 'delegates'),
  );
}

/** A fixed flow that is set by parameters, and in which chosen delegates may fail. */
export class AdvancedFixedFlowController extends Configured<Settings, FlowContext> implements FlowController {
  protected configure(context: FlowContext): Settings {
    const action = context.parameter<string>('ActionAfterCasMultiplier') ?? 'dropIfNewCasProduced';
    const afterMultiplier = ACTIONS.find((name) => name.toLowerCase() === action.toLowerCase());
    if (!afterMultiplier)
      throw parameterError('ActionAfterCasMultiplier', `cannot be "${action}"`, suggest(action, ACTIONS, 'actions'));
    return {
      steps: keysIn(context, 'Flow'),
      mayFail: keysIn(context, 'AllowContinueOnFailure').flat(),
      afterMultiplier,
    };
  }

  *flow(_cas: Cas, producedBy?: string): Generator<string, FlowEnd, StepResult> {
    const { steps, afterMultiplier } = this.settings;
    const first = producedBy === undefined ? 0 : steps.findIndex((keys) => keys.includes(producedBy)) + 1;
    for (const keys of steps.slice(first)) {
      let newCases = 0;
      for (const key of keys) newCases += yield* this.visit(key);
      if (afterMultiplier === 'continue' || !keys.some((key) => this.context.delegates.get(key)?.outputsNewCases))
        continue;
      if (afterMultiplier === 'stop') return;
      if (afterMultiplier === 'drop' || newCases > 0) return producedBy === undefined ? undefined : 'drop';
    }
  }

  /** Gives the number of new CASes. */
  private *visit(key: string): Generator<string, number, StepResult> {
    try {
      return (yield key).newCases;
    } catch (error) {
      if (!this.settings.mayFail.includes(key)) throw error;
      this.context.logger.warn(`the flow goes on after "${key}" failed: ${messageOf(error)}`);
      return 0;
    }
  }
}
