import type { Cas } from '../../cas/cas.ts';
import type { CasInitializer } from '../../engine/contract.ts';
import { applyImage, readImage, writeImage } from './cas-image.ts';
import type { Guest } from './guest.ts';

export class JavaInitializer implements CasInitializer {
  readonly guest: Guest;

  constructor(guest: Guest) {
    this.guest = guest;
  }

  async initialize(): Promise<void> {
    await this.guest.start();
  }

  async initializeCas(source: Uint8Array, cas: Cas): Promise<void> {
    const { reply } = await this.guest.open(cas, 'initializeCas', (out) => writeImage(cas.store, out.bytes(source)));
    applyImage(readImage(reply), cas.store);
  }

  reconfigure(): Promise<void> {
    return this.guest.reconfigure();
  }

  destroy(): Promise<void> {
    return this.guest.close();
  }
}
