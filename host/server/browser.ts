import { spawn } from 'node:child_process';

function opener(): string[] | undefined {
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  if (process.platform === 'darwin') return process.env.SSH_CONNECTION ? undefined : ['open'];
  return process.env.DISPLAY || process.env.WAYLAND_DISPLAY ? ['xdg-open'] : undefined;
}

/** Shows an address in the user's browser. False where there is no display, or no program to open it with. */
export function openBrowser(url: string): Promise<boolean> {
  const [program, ...args] = opener() ?? [];
  if (!program) return Promise.resolve(false);
  return new Promise((resolve) => {
    spawn(program, [...args, url], { stdio: 'ignore', detached: true })
      .on('spawn', () => resolve(true))
      .on('error', () => resolve(false))
      .unref();
  });
}
