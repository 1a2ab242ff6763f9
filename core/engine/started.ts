import { checkArgument, TEXT } from '../arguments.ts';
import { Cas, createCas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { SERVICE_FRAMEWORK } from '../descriptors/defaults.ts';
import type { ParameterValue } from '../descriptors/model.ts';
import { SpanlightError } from '../errors.ts';
import type { Scope } from './scope.ts';

export function checkCas(cas: unknown): void {
  if (cas instanceof Cas) return;
  throw new SpanlightError('wrong-value', 'a CAS is needed here.', { hint: 'Make one with newCas().' });
}

/** What engines and readers have in common. */
export abstract class StartedComponent {
  /** @internal */
  protected readonly scope: Scope;
  /** @internal */
  protected destroyed: Promise<void> | undefined;

  /** @internal */
  constructor(scope: Scope) {
    this.scope = scope;
  }

  get name(): string {
    return this.scope.name;
  }

  get typeSystem(): TypeSystem {
    return this.scope.environment.typeSystem;
  }

  newCas(): Cas {
    return createCas(this.typeSystem, this.scope.environment.casOptions);
  }

  parameter(name: string, group?: string): ParameterValue | undefined {
    checkArgument("the parameter's name", name, TEXT);
    return this.scope.parameters.get(name, group);
  }

  /** Call `reconfigure` afterwards, so that the components read their parameters again. */
  setParameter(name: string, value: ParameterValue, group?: string): void {
    if (this.scope.component.framework === SERVICE_FRAMEWORK) {
      const hint = 'Set it in the descriptor that the service was deployed with.';
      throw new SpanlightError('unknown-parameter', `"${this.name}" is a service, which is sent no parameters.`, {
        hint,
      });
    }
    this.scope.parameters.set(name, value, group);
  }

  abstract reconfigure(): Promise<void>;

  /** @internal */
  protected checkAlive(): void {
    if (this.destroyed) throw new SpanlightError('destroyed', `"${this.name}" has been destroyed.`);
  }
}
