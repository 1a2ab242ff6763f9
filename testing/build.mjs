// Worker threads and the command line run from dist/, so the tests bring it up to date first.
export { buildNode as setup } from '../scripts/build-node.mjs';
