// What starting a program takes on Windows only.
export interface Launch {
  executable: string;
  args: string[];
  windowsVerbatimArguments?: boolean;
}

/** Only cmd.exe can run a batch file, and Node refuses to call it unasked. */
export function windowsLaunch(executable: string, args: string[]): Launch {
  if (!/\.(bat|cmd)$/i.test(executable)) return { executable, args };
  const words = [executable.replaceAll('/', '\\'), ...args];
  // Within quotes, these are all that cmd.exe would not pass on as text.
  const unsafe = words.find((word) => /["%\r\n]/.test(word));
  if (unsafe !== undefined) throw new Error(`a batch file cannot be given a quote, a % or a line break: ${unsafe}`);
  const line = words.map((word) => `"${word}"`).join(' ');
  return { executable: 'cmd.exe', args: ['/d', '/v:off', '/s', '/c', `"${line}"`], windowsVerbatimArguments: true };
}

/** Names that differ only in case are one variable, and Node would pass on whichever sorts first. */
export function windowsEnvironment(...layers: NodeJS.ProcessEnv[]): NodeJS.ProcessEnv {
  const entries = layers.flatMap((layer) => Object.entries(layer));
  return Object.fromEntries(new Map(entries.map((entry) => [entry[0].toUpperCase(), entry])).values());
}
