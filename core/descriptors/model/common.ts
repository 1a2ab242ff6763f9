import type { Place } from '../../errors.ts';

/** Where a descriptor came from. One that was built in code needs none of this. */
export interface DescriptorOrigin {
  /** The absolute path of its file. Relative imports start from that file's folder, or else from the working folder. */
  file?: string;
  /** The text that it was read from. Saving changes only the parts of this text that differ from the descriptor. */
  source?: string;
  /** The encoding of its file, where that starts with a byte-order mark. */
  byteOrderMark?: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The folders in which to find imports by name, as given to `loadDescriptor`. */
  dataPath?: string[];
  place?: Place;
}

export interface About {
  name?: string;
  description?: string;
  version?: string;
  vendor?: string;
}

/** Points at another descriptor. Exactly one of `location`, `name` and `href` is set. */
export interface Import {
  /** A path or a `file:` URL, relative to the importing descriptor. */
  location?: string;
  /** A dotted name: `acme.Types` is `acme/Types.xml` on the data path. */
  name?: string;
  /** A CPE's older `<include href>`: relative to the working folder, or to `${CPM_HOME}`. */
  href?: string;
  place?: Place;
  /** Never set. It tells an import from a descriptor that is given inline. */
  kind?: undefined;
}

export type ParameterType = 'String' | 'Integer' | 'Long' | 'Float' | 'Double' | 'Boolean';
export type SingleValue = string | number | boolean;
export type ParameterValue = SingleValue | SingleValue[];

export interface ParameterDeclaration {
  name: string;
  type: ParameterType;
  description?: string;
  multiValued?: boolean;
  mandatory?: boolean;
  /** The key of an external override setting, which wins over the descriptor's value. */
  externalOverrideName?: string;
  /** In an aggregate: the delegates' parameters that this one sets, each as `key/Parameter`. */
  overrides?: string[];
  place?: Place;
}

export interface ParameterGroup {
  names: string[];
  parameters?: ParameterDeclaration[];
  place?: Place;
}

export interface Setting {
  name: string;
  /** A number that JSON cannot hold (NaN, an infinity, a Long beyond 2^53) is given as text, with its `type`. */
  value: ParameterValue;
  /** The type that the file gives the value. Code may leave it out. */
  type?: ParameterType;
  place?: Place;
}

export interface GroupSettings {
  group: string;
  settings?: Setting[];
  place?: Place;
}

/** Parameters and their values. */
export interface Configurable {
  /** The parameters that are in no group. */
  parameters?: ParameterDeclaration[];
  /** The parameters that every group has. */
  commonParameters?: ParameterDeclaration[];
  groups?: ParameterGroup[];
  defaultGroup?: string;
  searchStrategy?: 'none' | 'default_fallback' | 'language_fallback';
  settings?: Setting[];
  groupSettings?: GroupSettings[];
}

/** A `<parameter name="…" value="…"/>`. */
export interface NamedValue {
  name: string;
  value: string;
  place?: Place;
}
