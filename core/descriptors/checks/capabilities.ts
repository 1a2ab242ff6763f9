import type { Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import type { Problem } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import type { Capability, ResolvedComponent, ResolvedLocalComponent, TypeOrFeature } from '../model.ts';
import { localComponents } from '../resolve.ts';
import { error, warning } from './findings.ts';

const typeNameOf = ({ name }: TypeOrFeature) => name.split(':')[0];

const listed = (capabilities: Capability[], side: 'inputs' | 'outputs') =>
  capabilities.flatMap((each) => each[side] ?? []);

function checkName(item: TypeOrFeature, types: TypeSystem, unknownTypeCode: string): Problem[] {
  const [typeName, feature] = item.name.split(':');
  const type = types.find(typeName);
  if (!type) {
    const hint = suggest(
      typeName,
      types.definition.types.map(({ name }) => name),
      'declared types',
    );
    return [error(unknownTypeCode, `the type "${typeName}" is not declared.`, item.place, hint)];
  }
  if (feature === undefined || type.findFeature(feature)) return [];
  const hint = suggest(
    feature,
    type.features.map(({ name }) => name),
    'features',
  );
  return [error('unknown-feature', `the type ${typeName} has no feature "${feature}".`, item.place, hint)];
}

/** Inputs and outputs that name no type or feature. */
export function* checkCapabilities(capabilities: Capability[], types: TypeSystem): Generator<Problem> {
  for (const item of listed(capabilities, 'inputs')) yield* checkName(item, types, 'unknown-input-type');
  for (const item of listed(capabilities, 'outputs')) yield* checkName(item, types, 'unknown-type');
}

/** Walks a pipeline in the order in which it runs, and remembers what has been produced. */
class InputTracker {
  readonly problems: Problem[] = [];
  private readonly types: TypeSystem;
  private readonly produced = new Set<Type>();
  /** A service may produce anything. */
  private isPastService = false;

  constructor(types: TypeSystem) {
    this.types = types;
  }

  assume(items: TypeOrFeature[]): void {
    for (const item of items) {
      for (let type = this.types.find(typeNameOf(item)); type; type = type.supertype) this.produced.add(type);
    }
  }

  visit(component: ResolvedComponent): void {
    if (component.kind === 'service') {
      this.isPastService = true;
      return;
    }
    const { delegates, flow, flowController } = component;
    if (!delegates) this.check(component);
    // A flow controller may call the delegates in any order.
    if (flowController) this.assume(localComponents(component).flatMap((each) => listed(each.capabilities, 'outputs')));
    const byKey = new Map(delegates?.map((delegate) => [delegate.key, delegate]));
    // A second call finds nothing that the first did not, and nested repeats would multiply.
    const inFlow = flow && [...new Set(flow.nodes)].flatMap((node) => byKey.get(node) ?? []);
    for (const delegate of inFlow ?? delegates ?? []) this.visit(delegate.component);
    this.assume(listed(component.capabilities, 'outputs'));
  }

  private check({ name, capabilities }: ResolvedLocalComponent): void {
    const isMissing = (item: TypeOrFeature) => {
      const type = this.types.find(typeNameOf(item));
      return type !== undefined && !type.name.startsWith('uima.') && !this.produced.has(type);
    };
    // Capabilities are alternatives, so one that can be served is enough.
    const missing = capabilities.map(({ inputs = [] }) => inputs.filter(isMissing));
    if (this.isPastService || missing.some((items) => items.length === 0)) return;
    for (const item of missing.at(0) ?? []) {
      const message = `"${name}" needs ${item.name}, which nothing before it produces.`;
      const hint = 'Put a component that lists it among its outputs earlier in the pipeline.';
      this.problems.push(warning('input-not-produced', message, item.place, hint));
    }
  }
}

/** Inputs that nothing earlier produces. Those that `enclosing` declares come from outside. */
export function checkInputs(pipeline: ResolvedComponent[], types: TypeSystem, enclosing: Capability[] = []): Problem[] {
  const tracker = new InputTracker(types);
  tracker.assume(listed(enclosing, 'inputs'));
  for (const component of pipeline) tracker.visit(component);
  return tracker.problems;
}
