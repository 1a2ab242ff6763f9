import { expect, it, onTestFinished, vi } from 'vitest';
import { spanlight } from '../../../testing/cli.ts';
import { parseAddress, withoutPassword } from './address.ts';

it.each([
  ['redis://host', 'redis://host', { host: 'host', port: 6379, db: 0, tls: false, password: undefined }],
  ['rediss://ann:sesame@host:7000/3', 'rediss://ann:@host:7000/3', { port: 7000, db: 3, tls: true, username: 'ann' }],
  ['redis://:s%40same%2F@[::1]:7000/', 'redis://[::1]:7000/', { host: '::1', password: 's@same/' }],
  ['redis://:s@s/a#m?e:100%@host', 'redis://host', { host: 'host', password: 's@s/a#m?e:100%' }],
  ['redis://sesame@host', 'redis://host', { username: undefined, password: 'sesame' }],
])('reads %s, and shows it as %s', (url, shown, parts) => {
  expect(parseAddress(url)).toMatchObject({ ...parts, shown });
  expect(withoutPassword(shown)).toBe(shown);
});

it.each([
  'host:6379',
  'http://:sesame@host',
  'redis://:sesame@',
  'redis://ann:sesame',
  'redis://:sesame@host:70000',
  'redis://:sesame@host/first',
  'redis://host?password=sesame',
  'redis:/:sesame@host',
])('refuses %s, and shows no password', (url) => {
  expect(() => parseAddress(url)).toThrow(expect.objectContaining({ code: 'invalid-queue-url' }));
  expect(withoutPassword(url)).not.toContain('sesame');
});

it("takes the environment's password only where the URL has none", () => {
  vi.stubEnv('SPANLIGHT_QUEUE_PASSWORD', 'other');
  onTestFinished(() => void vi.unstubAllEnvs());
  const urls = ['redis://host', 'redis://ann:@host', 'redis://:own@host'];
  expect(urls.map((url) => parseAddress(url).password)).toEqual(['other', 'other', 'own']);
});

it('keeps a password out of a usage error', async () => {
  const { code, stderr } = await spanlight(['run', 'cpe.xml', '--queu=redis://:sesame@127.0.0.1']);
  expect([code, stderr]).toEqual([2, expect.stringContaining("'--queu=redis://127.0.0.1'")]);
});
