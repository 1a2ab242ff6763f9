import type { ComponentKind, CpeComponent, CpeDescriptor, ErrorHandling } from '../../core/descriptors/model.ts';
import type { Problem } from '../../core/errors.ts';
import type { ParameterField } from './parameters.ts';

export type {
  CpeComponent,
  CpeDescriptor,
  CpeProcessor,
  CpeSofaMapping,
  ErrorAction,
  ErrorHandling,
  Setting,
} from '../../core/descriptors/model.ts';

/** What a descriptor says of a component, before a pipeline changes anything. */
export interface ComponentView {
  kind: ComponentKind | 'service';
  name: string;
  description?: string;
  file?: string;
  /** The full names of the types that it needs and makes. */
  inputs: string[];
  outputs: string[];
  sofas: string[];
  fields: ParameterField[];
  /** Only in an aggregate. */
  flow?: {
    /** Who decides the order: `fixed`, `capabilityLanguage`, or a flow controller's name. */
    control: string;
    delegates: { key: string; component: ComponentView }[];
  };
}

export type CatalogueEntry = ComponentView & {
  file: string;
  /** It describes a service that a run starts for itself. */
  isDeployment?: boolean;
};

/** A part of a pipeline. A number is a processor's position. */
export type Step = 'reader' | 'initializer' | 'settings' | number;

export interface PipelineProblem extends Problem {
  step?: Step;
  parameter?: string;
}

export interface Inspection {
  /** By `referenceKey`, so that an answer still fits after the processors have been reordered. */
  components: Record<string, ComponentView>;
  problems: PipelineProblem[];
  /** What applies where a processor sets nothing. */
  errorHandling: ErrorHandling;
}

export const referenceKey = ({ descriptor }: CpeComponent): string =>
  JSON.stringify({ ...descriptor, place: undefined });

export interface PipelineChannels {
  'pipeline.catalogue': () => CatalogueEntry[];
  'pipeline.describe': (request: { file: string }) => CatalogueEntry;
  'pipeline.inspect': (cpe: CpeDescriptor) => Inspection;
  'pipeline.open': (request: { file: string }) => CpeDescriptor;
  /**
   * Gives the pipeline as it now reads from its file. With `replaces`, it fails with `changed-on-disk` if the file
   * holds any other text.
   */
  'pipeline.save': (request: { cpe: CpeDescriptor; file: string; replaces?: string }) => CpeDescriptor;
  /** The bundled example, with its results directed to the data folder. */
  'pipeline.example': () => CpeDescriptor;
}
