import { expect, it } from 'vitest';
import { clientSettings } from '../client.ts';
import { vinciSettings } from './client.ts';

it.each([
  ['a.b', 'a.b', 'given', 1],
  ['a.b@vns', 'a.b', 'vns', 1],
  ['a.b[0,one,2]@vns:77', 'a.b[0,one,2]', 'vns', 77],
  ['a.b@[::1]:77', 'a.b', '::1', 77],
])('finds the name service of %s', (written, uri, host, port) => {
  const specifier = { kind: 'uriSpecifier', protocol: 'Vinci', uri: written };
  const settings = vinciSettings(specifier, clientSettings(specifier), { vnsHost: 'given', vnsPort: '1' });
  expect(settings).toMatchObject({ uri, vns: { host, port } });
});
