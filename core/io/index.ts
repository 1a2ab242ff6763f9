export { charsetKey, decodeAs, isCharset } from './charsets.ts';
export { csvHead, csvRow } from './csv.ts';
export { decodeText, decodeXml } from './decode.ts';
export { decodeFile } from './decode-file.ts';
export { fileError, readBytes, writeFileAtomic } from './files.ts';
export { installedFile } from './installation.ts';
export { movePath, removePath } from './move.ts';
export { isSamePath, realPath } from './paths.ts';
