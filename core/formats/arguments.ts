import { expected } from '../arguments.ts';
import { Cas } from '../cas/cas.ts';
import { TypeSystem } from '../cas/type-system.ts';

export const CAS = expected('a CAS', (value) => value instanceof Cas);
export const TYPE_SYSTEM = expected('a TypeSystem', (value) => value instanceof TypeSystem);
