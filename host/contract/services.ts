import type { UriSpecifier } from '../../core/descriptors/model.ts';
import type { Problem } from '../../core/errors.ts';
import type { Address, ServiceStatistics } from '../../core/services/types.ts';

export type { Address, ServiceStatistics };

export interface ServiceRow {
  /** Its protocol, address and name. */
  id: string;
  name: string;
  protocol: 'Vinci' | 'SOAP';
  /** `host:port`, or a SOAP service's URL. */
  address: string;
  /** `own`: this workbench runs it. `silent`: it is registered, but does not answer. */
  state: 'own' | 'answering' | 'silent';
  /** Apache UIMA's services give none. */
  statistics?: ServiceStatistics;
}

export interface ServicesView {
  /** Where this workbench's own name service listens, while it runs. */
  ownNameService?: Address;
  /** Why the name service that was asked gave no list. */
  problem?: Problem;
  services: ServiceRow[];
  /** The latest lines of this workbench's services, the oldest first. */
  log: string[];
}

export interface ServicesChannels {
  /** From VNS_HOST and VNS_PORT. */
  'services.defaults': () => { vns: Address; httpPort: number };
  /** This workbench's services, and those that are registered with `vns`. */
  'services.view': (request: { vns?: Address }) => ServicesView;
  'services.startNameService': (request: { port: number }) => Address;
  'services.stopNameService': () => void;
  /**
   * Takes a Vinci deployment, a WSDD file, or an engine, which it serves over Vinci. It starts the name service too, if
   * that is to be on this computer and is not running. Gives the name service, if one was used.
   */
  'services.start': (request: { file: string; vns: Address; httpPort: number }) => { vns?: Address };
  'services.stop': (request: { id: string }) => void;
  /** What a pipeline calls the service by. */
  'services.client': (request: { id: string; vns?: Address }) => UriSpecifier;
}
