import { type Leg, READER, type Step } from '../../cpe/plan.ts';
import type { ResolvedCpe, ResolvedLocalComponent } from '../../descriptors/model.ts';
import { localComponents } from '../../descriptors/resolve.ts';

/** An engine that neither changes a CAS nor makes one is there for what it writes. */
export const isConsumer = ({ kind, modifiesCas, outputsNewCases, delegates }: ResolvedLocalComponent) =>
  kind === 'casConsumer' || (kind === 'analysisEngine' && !delegates && !modifiesCas && !outputsNewCases);

/** By step, why it must stay with the coordinator, in words that follow its name. Undefined where it need not. */
export function reasonsToStay(steps: Step[], cpe: ResolvedCpe, sharedDisk: boolean): (string | undefined)[] {
  const reasons = steps.map(({ component, single }, step) => {
    const parts = localComponents(component);
    if (step === READER) return sharedDisk && !parts[0].remote ? undefined : 'reads the collection';
    if (single) return 'allows only one instance';
    const access = cpe.processors[step - 1].deploymentParameters['service-access'];
    if (access?.toLowerCase() === 'exclusive') return 'has exclusive access to its service';
    if (sharedDisk || !parts.some(isConsumer)) return undefined;
    return parts.length > 1 ? 'has a consumer among its delegates' : 'is a consumer';
  });
  // It would be a waste to load a document on a worker only to send it back.
  if (steps.length === 1 || reasons[READER + 1]) reasons[READER] = 'reads the collection';
  return reasons;
}

export function legsOf(reasons: (string | undefined)[]): Leg[] {
  const legs: Leg[] = [];
  for (const [step, reason] of reasons.entries()) {
    const last = legs.at(-1);
    if (last?.away === !reason) last.to++;
    else legs.push({ from: step, to: step + 1, away: !reason });
  }
  return legs;
}

export const isAway = (legs: Leg[], step: number) =>
  legs.some(({ from, to, away }) => away && from <= step && step < to);
