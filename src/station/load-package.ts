import { createRequire } from 'node:module';

/** For a package that is slow to load and seldom needed, which an import would load at start-up. */
export const loadPackage: NodeJS.Require = createRequire(__filename);
