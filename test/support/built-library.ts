import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import type * as Library from '../../src';

const path = join(__dirname, '..', '..', 'dist', 'index.js');
const loaded = { exports: {} };
compileFunction(
  readFileSync(path, 'utf8'),
  ['module', 'exports', 'require', '__dirname', '__filename'],
  {
    filename: path,
  },
)(loaded, loaded.exports, createRequire(path), join(path, '..'), path);

/** The library as its users get it. Outside jest's sandbox it also runs several times faster. */
export const builtLibrary = loaded.exports as typeof Library;
