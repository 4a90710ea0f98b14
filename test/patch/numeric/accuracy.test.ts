import { TRIALS, worstError } from '../support/accuracy';

/** Each frame, and in repeated code. docs/patch-language.md has the measured figures. */
const BOUNDS: Record<string, [number, number]> = {
  '/': [3e-7, 5e-6],
  sqrt: [3e-7, 6e-6],
  invsqrt: [2e-3, 2e-3],
  sin: [2e-6, 2e-6],
  cos: [2e-6, 2e-6],
  'sin, far out': [2e-4, 2e-4],
  tan: [5e-6, 1e-5],
  asin: [1e-6, 1e-5],
  acos: [1e-6, 1e-5],
  atan: [1e-6, 1e-5],
  atan2: [1e-6, 1e-5],
  exp: [5e-6, 5e-6],
  log: [3e-6, 3e-6],
  log10: [3e-6, 3e-6],
  pow: [1e-5, 2e-5],
  sigmoid: [1e-6, 1e-5],
};

test.each(Object.keys(TRIALS))('%s is within its stated error', (name) => {
  expect(worstError(TRIALS[name], false, 1000)).toBeLessThan(BOUNDS[name][0]);
  expect(worstError(TRIALS[name], true, 1000)).toBeLessThan(BOUNDS[name][1]);
});
