import { InvalidArgumentError, Option } from 'commander';

/** Collects a repeatable option. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function classPathOption(): Option {
  const help = "jars, folders or 'folder/*' for Java components and imports by name (repeatable; also UIMA_CLASSPATH)";
  return new Option('--classpath <path>', help).argParser(repeated);
}

export function pythonOption(): Option {
  return new Option('--python <program>', 'the interpreter for Python components (also SPANLIGHT_PYTHON)');
}

export function dataPathOption(): Option {
  const help = 'a folder in which to find imports by name and resources (repeatable; also UIMA_DATAPATH)';
  return new Option('--datapath <dir>', help).argParser(repeated);
}
