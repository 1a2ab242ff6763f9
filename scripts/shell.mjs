import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ELECTRON_PACKAGE, findElectron } from './installed.mjs';

const FETCH_LIMIT_MS = 300_000;

/** Gives `{ electron }`, the binary to launch, which it fetches if need be, or `{ reason }` why there is none. */
export function chooseShell({ args = [], env = process.env, platform = process.platform, folder = ELECTRON_PACKAGE }) {
  const option = args.find((argument) => argument.startsWith('-'));
  if (option) return { reason: `Electron does not take ${option}` };
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)
    return { reason: 'There is no display for Electron' };
  if (!findElectron(folder) && !env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
    console.error('Fetching Electron…');
    // Its installer reports a failure as a stack trace.
    spawnSync(process.execPath, [join(folder, 'install.js')], { env, stdio: 'ignore', timeout: FETCH_LIMIT_MS });
  }
  const electron = findElectron(folder);
  return electron ? { electron } : { reason: "Electron's binary is not there and was not fetched" };
}
