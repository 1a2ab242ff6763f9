import type { ComponentRegistry } from '../engine/contract.ts';

/** The ways to reach a component in another process, as entries of a component registry. */
export const connectors: ComponentRegistry = {};
