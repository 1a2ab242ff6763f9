import type { Cas } from '../../cas/index.ts';
import type { FlowContext, FlowController } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { Configured } from '../configured.ts';

/** Each delegate's key, with the types that each of its capabilities needs. */
type Needs = [key: string, alternatives: string[][]][];

function holds(cas: Cas, typeName: string): boolean {
  const type = cas.typeSystem.find(typeName);
  return type !== undefined && cas.count(type) > 0;
}

/** Sends a CAS to each delegate once, as soon as the CAS holds the delegate's inputs. */
export class WhiteboardFlowController extends Configured<Needs, FlowContext> implements FlowController {
  protected configure({ delegates }: FlowContext): Needs {
    return [...delegates].map(([key, { capabilities }]) => [
      key,
      capabilities.map(({ inputs = [] }) => inputs.map(({ name }) => name).filter((name) => !name.includes(':'))),
    ]);
  }

  *flow(cas: Cas, producedBy?: string): Generator<string> {
    if (producedBy !== undefined) {
      throw new SpanlightError(
        'unsupported-flow',
        `the whiteboard flow cannot route the CASes that "${producedBy}" makes.`,
        {
          hint: 'Give an aggregate with a CAS multiplier a fixed flow.',
        },
      );
    }
    const waiting = [...this.settings];
    const isReady = ([, alternatives]: Needs[number]) =>
      alternatives.length === 0 || alternatives.some((types) => types.every((type) => holds(cas, type)));
    for (let next = waiting.findIndex(isReady); next >= 0; next = waiting.findIndex(isReady)) {
      const [[key]] = waiting.splice(next, 1);
      yield key;
    }
  }
}
