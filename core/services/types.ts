import type { ComponentStatistics } from '../engine/statistics.ts';

export interface Address {
  host: string;
  port: number;
}

/** A name service that this process runs. */
export interface NameService extends Address {
  close(): Promise<void>;
}

/** An entry of a name service. It says where a service last started, not that it still runs. */
export interface Registration extends Address {
  name: string;
  instance: number;
}

export interface ServiceStatistics {
  name: string;
  instances: number;
  /** Instances that have a call in hand. */
  busy: number;
  /** Calls that wait for an instance. */
  waiting: number;
  /** CASes processed without an error. */
  processed: number;
  failed: number;
  /** Instances that were replaced after they hung or crashed. */
  restarts: number;
  uptimeMs: number;
  engine: ComponentStatistics;
}

/** A service that this process runs. */
export interface Service extends Address {
  name: string;
  protocol: 'Vinci' | 'SOAP';
  /** What a client's `uriSpecifier` names it by. */
  uri: string;
  statistics(): ServiceStatistics;
}

/** What one deployment descriptor has started. */
export interface Deployment {
  readonly services: Service[];
  /** Settles when it has stopped, for whatever reason. */
  readonly closed: Promise<void>;
  /** Finishes the calls in hand, then destroys the components. */
  close(): Promise<void>;
}
