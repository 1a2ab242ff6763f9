import { expect, it } from 'vitest';
import { resolveCpe } from '../descriptors/resolve-cpe.ts';
import { overrideParameters } from './overrides.ts';

it("says that a service's parameters are set where it runs", () => {
  const cpe = resolveCpe(
    {
      kind: 'cpe',
      reader: { descriptor: { name: 'spanlight.readers.FolderReader' } },
      processors: [{ name: 'Client', descriptor: { kind: 'uriSpecifier', uri: 'acme.Rooms', protocol: 'Vinci' } }],
    },
    {},
  );
  expect(() => overrideParameters(cpe, { 'Client/Size': '1' })).toThrow('"Client" is a service');
});
