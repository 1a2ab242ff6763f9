import { builtInComponents } from './components/registry.ts';
import type { ComponentRegistry } from './engine/contract.ts';
import { connectors } from './services/connectors.ts';

/** All that an engine is handed from above: the built-in components, and the ways to reach remote ones. */
export const builtIns: ComponentRegistry = { ...builtInComponents, ...connectors };
