import type { LogEntry } from '../engine/logger.ts';
import { formatPlace, type Problem, SpanlightError } from '../errors.ts';
import { ErrorPolicy, type Verdict } from './error-policy.ts';
import type { Ledger, Ticket } from './ledger.ts';
import { costARestart, endsTheRun, isUnreachable, type Leg, type Step } from './plan.ts';
import { Switches } from './shared-memory.ts';
import type { TeamSetup } from './team.ts';
import type { Loss } from './thread.ts';
import type { DocumentFailure } from './types.ts';

/** What the parts of a run tell the run as a whole. */
export interface Supervisor {
  log(entry: LogEntry): void;
  failure(failure: DocumentFailure): void;
  /** Work that a call left behind has failed, when its document may be finished already. */
  lateFailure(failure: DocumentFailure): void;
  document(ticket: Ticket): void;
  /** Ends the run after the documents in hand. */
  terminate(error: unknown): void;
  /** Ends the run at once. */
  abort(error: unknown): void;
  /** Something has happened that the run may be waiting for. */
  changed(): void;
}

function failureOf(ticket: Ticket, step: Pick<Step, 'name'>, { code, message, hint, place }: Problem): DocumentFailure {
  const document = ticket.document.name;
  const where = formatPlace(place);
  return {
    document,
    component: step.name,
    message: where ? `${where}: ${message}` : message,
    code,
    ...(hint && { hint }),
  };
}

/** Applies the error policy of each step: decides what becomes of a document, a processor and the run after a fault. */
export class Referee {
  readonly switches: Switches;
  readonly #steps: Step[];
  readonly #policies: ErrorPolicy[];
  readonly #ledger: Ledger;
  readonly #supervisor: Supervisor;

  constructor({ plan: { steps }, ledger, supervisor }: TeamSetup) {
    this.#steps = steps;
    this.#policies = steps.map((step) => new ErrorPolicy(step.errorHandling));
    this.#ledger = ledger;
    this.switches = Switches.forSteps(steps.length);
    this.#supervisor = supervisor;
  }

  /** The document is through this referee's leg, or goes no further. */
  passed(ticket: Ticket): void {
    const { again } = ticket;
    for (const [step, policy] of again ? [] : this.#policies.entries()) {
      if (!ticket.failedIn.includes(step) && !(ticket.dropped && step > ticket.failedIn[0])) policy.countSuccess();
    }
    if (this.#ledger.pass(ticket) && !again) this.#supervisor.document(ticket);
  }

  /** Ends the way of a document that no worker can take through a leg. Which of its steps is to blame is not known. */
  setAside(ticket: Ticket, { from, to }: Leg, problem: Problem): void {
    const name = this.#steps
      .slice(from, to)
      .map((step) => step.name)
      .join(', ');
    this.#fail(ticket, from, failureOf(ticket, { name }, problem));
    ticket.dropped = true;
    this.passed(ticket);
  }

  /** A step threw, and its thread has done the retries. Tells whether the thread is to go on. */
  threw(ticket: Ticket, step: number, problem: Problem, recovered: boolean): boolean {
    const failure = failureOf(ticket, this.#steps[step], problem);
    if (recovered) this.#warn(failure, `a retry succeeded after this error: ${failure.message}`);
    else this.#fail(ticket, step, failure);
    if (endsTheRun(problem)) {
      const hint = 'Make room, then resume the run. What was written so far is whole.';
      this.#terminate(ticket, new SpanlightError(problem.code, problem.message, { place: problem.place, hint }));
      return true;
    }
    const policy = this.#policies[step];
    const verdicts = isUnreachable(problem)
      ? [policy.giveUp()]
      : [this.#countError(ticket, step), costARestart(problem) ? policy.countRestart('service') : undefined];
    return this.#applyAll(verdicts, ticket, step, failure);
  }

  /**
   * A step took its thread down. The document gets one more try on a fresh thread, since what earlier documents left
   * behind may be the cause. Tells whether the thread is to be replaced.
   */
  crashed(ticket: Ticket, { step, code, message }: Loss): boolean {
    const { retries, errorHandling } = this.#steps[step];
    const failure = failureOf(ticket, this.#steps[step], { severity: 'error', code, message });
    const first = !ticket.crashedIn.includes(step);
    ticket.crashedIn.push(step);
    const verdicts = [this.#countError(ticket, step), first ? this.#policies[step].countRestart('thread') : undefined];
    const goesOn = verdicts.every((verdict) => !verdict || verdict.action === 'continue');
    const tryAgain = first && retries > 0 && errorHandling.maxRestarts > 0 && goesOn;
    if (tryAgain) this.#warn(failure, `${message} The document is tried once more.`);
    else this.#fail(ticket, step, failure);
    return this.#applyAll(verdicts, ticket, step, failure);
  }

  /** Tells whether the ticket's lane stays. */
  #applyAll(verdicts: (Verdict | undefined)[], ticket: Ticket, step: number, failure: DocumentFailure): boolean {
    for (const verdict of verdicts) this.#apply(verdict, ticket, step, failure);
    return !verdicts.some((verdict) => verdict?.action === 'kill-pipeline');
  }

  #countError(ticket: Ticket, step: number): Verdict | undefined {
    if (ticket.erredIn.includes(step)) return undefined;
    ticket.erredIn.push(step);
    return this.#policies[step].countError(ticket.sequence);
  }

  #fail(ticket: Ticket, step: number, failure: DocumentFailure): void {
    if (this.#steps[step].dropsCas) ticket.dropped = true;
    const repeated = ticket.failedIn.includes(step);
    if (this.#ledger.fail(ticket, step, failure)) this.#supervisor.failure(failure);
    else if (!repeated) this.#warn(failure, failure.message);
  }

  #apply(verdict: Verdict | undefined, ticket: Ticket, step: number, failure: DocumentFailure): void {
    if (!verdict) return;
    const { component, document, message } = failure;
    if (verdict.action === 'terminate') {
      const hint = `The last was ${document}: ${message}`;
      const text = `the run was terminated: "${component}" ${verdict.reason}.`;
      this.#terminate(ticket, new SpanlightError('too-many-errors', text, { hint }));
    } else if (verdict.action === 'disable' && !this.switches.isDisabled(step)) {
      this.switches.disable(step);
      this.#supervisor.log({ level: 'warning', component, message: `it ${verdict.reason}, and is now disabled.` });
    } else if (verdict.action === 'kill-pipeline') {
      ticket.dropped = true;
      this.#supervisor.log({
        level: 'warning',
        component,
        message: `it ${verdict.reason}. That thread is not replaced.`,
      });
    }
  }

  #terminate(ticket: Ticket, error: SpanlightError): void {
    if (ticket.failed) ticket.dropped = true;
    this.#supervisor.terminate(error);
  }

  #warn({ component, document }: DocumentFailure, message: string): void {
    this.#supervisor.log({ level: 'warning', component, document, message });
  }
}
