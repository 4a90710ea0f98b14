import { createRequire } from 'node:module';
import type * as Msgpack from '@msgpack/msgpack';
import type * as JpegJs from 'jpeg-js';
import type * as Pngjs from 'pngjs';
import type WriteFileAtomic from 'write-file-atomic';

/** For a package that is slow to load and seldom needed, which an import would load at start-up. */
export const loadPackage: NodeJS.Require = createRequire(__filename);

// Most runs of a board need none of these.
export const pngjs = (): typeof Pngjs => loadPackage('pngjs');
export const jpegJs = (): typeof JpegJs => loadPackage('jpeg-js');
export const msgpack = (): typeof Msgpack => loadPackage('@msgpack/msgpack');
export const writeFileAtomic = (): typeof WriteFileAtomic => loadPackage('write-file-atomic');
