import type { ParameterDeclaration, ParameterValue } from '../../core/descriptors/model.ts';

export type { ParameterType, ParameterValue, SingleValue } from '../../core/descriptors/model.ts';

/** A parameter as its form shows it. */
export interface ParameterField
  extends Pick<ParameterDeclaration, 'name' | 'type' | 'description' | 'multiValued' | 'mandatory'> {
  group?: string;
  /** The descriptor's own value. */
  defaultValue?: ParameterValue;
  /** Descriptors have no type for paths, so this is judged by the parameter's name. */
  path?: 'file' | 'folder' | 'save';
  /** By its name, the component writes there. */
  isOutput?: boolean;
}

/** A value that the user has put in place of the descriptor's. */
export interface ParameterChange {
  name: string;
  group?: string;
  value: ParameterValue;
}
