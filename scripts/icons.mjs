// Draws the desktop packages' icons in assets/icons from the workbench's logo.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChrome } from '../e2e/launch.mjs';
import { root } from './project.mjs';

const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
/** The type of an entry gives its size. */
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
/** In Apple's grid an icon fills 824 of 1,024 points. */
const MAC_MARGIN = 100 / 1024;

const logo = readFileSync(join(root, 'renderer/shell/logo.svg'), 'utf8');
const browser = await launchChrome();

async function draw(size, margin = 0) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<style>body { margin: ${size * margin}px } svg { display: block }</style>${logo}`);
  return page.screenshot({ omitBackground: true });
}

async function windowsIcon() {
  const images = await Promise.all(WINDOWS_SIZES.map((size) => draw(size)));
  const head = Buffer.alloc(6 + 16 * images.length);
  head.writeUInt16LE(1, 2);
  head.writeUInt16LE(images.length, 4);
  let offset = head.length;
  for (const [index, image] of images.entries()) {
    const entry = head.subarray(6 + 16 * index);
    const side = WINDOWS_SIZES[index] % 256;
    const [colours, reserved, planes, depth] = [0, 0, [1, 0], [32, 0]];
    entry.set([side, side, colours, reserved, ...planes, ...depth]);
    entry.writeUInt32LE(image.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += image.length;
  }
  return Buffer.concat([head, ...images]);
}

function macEntry(type, content) {
  const entry = Buffer.concat([Buffer.from(type), Buffer.alloc(4), content]);
  entry.writeUInt32BE(entry.length, 4);
  return entry;
}

async function macIcon() {
  const entries = Object.entries(MAC_SIZES).map(async ([type, size]) => macEntry(type, await draw(size, MAC_MARGIN)));
  return macEntry('icns', Buffer.concat(await Promise.all(entries)));
}

try {
  const folder = join(root, 'assets/icons');
  mkdirSync(folder, { recursive: true });
  for (const size of LINUX_SIZES) writeFileSync(join(folder, `${size}x${size}.png`), await draw(size));
  writeFileSync(join(folder, 'icon.ico'), await windowsIcon());
  writeFileSync(join(folder, 'icon.icns'), await macIcon());
} finally {
  await browser.close();
}
