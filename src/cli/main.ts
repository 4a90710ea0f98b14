#!/usr/bin/env node
// Node parses a whole bundle before it starts, so `run`, which test suites start often, has its own.
import { createRequire } from 'node:module';

createRequire(__filename)(process.argv[2] === 'run' ? './cli-run.js' : './cli-all.js');
