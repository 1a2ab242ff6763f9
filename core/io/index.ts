export { decodeText, decodeXml } from './decode.ts';
export { fileError, readBytes, writeFileAtomic } from './files.ts';
