import { expect, it } from 'vitest';
import { windowsEnvironment, windowsLaunch } from './windows.ts';

it('starts a batch file through cmd.exe with each word quoted, and any other program directly', () => {
  expect(windowsLaunch('C:/my uima/start.BAT', ['a & b.xml', ''])).toEqual({
    executable: 'cmd.exe',
    args: ['/d', '/v:off', '/s', '/c', '""C:\\my uima\\start.BAT" "a & b.xml" """'],
    windowsVerbatimArguments: true,
  });
  expect(windowsLaunch('java', ['"100%"'])).toEqual({ executable: 'java', args: ['"100%"'] });
});

it.each(['a"b', '%PATH%', 'a\nb'])('refuses %j for a batch file, since cmd.exe would act on it', (argument) => {
  expect(() => windowsLaunch('start.cmd', [argument])).toThrow('a batch file cannot be given');
});

it('lets a later variable replace one whose name differs in case', () => {
  expect(windowsEnvironment({ PATH: 'old', Home: 'h' }, { Path: 'new' })).toEqual({ Path: 'new', Home: 'h' });
});
