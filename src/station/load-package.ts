import { createRequire } from 'node:module';

/** For a package that is slow to load and seldom needed, which an import would load at start-up. */
export const loadPackage: NodeJS.Require = createRequire(__filename);

// Most runs of a board need none of these.
export const pngjs = (): typeof import('pngjs') => loadPackage('pngjs');
export const jpegJs = (): typeof import('jpeg-js') => loadPackage('jpeg-js');
export const msgpack = (): typeof import('@msgpack/msgpack') => loadPackage('@msgpack/msgpack');
export const writeFileAtomic = (): typeof import('write-file-atomic') =>
  loadPackage('write-file-atomic');
