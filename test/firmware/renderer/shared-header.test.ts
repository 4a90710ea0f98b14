import { readFileSync } from 'node:fs';
import { RENDERER_HEADER, rendererHeader } from '../../../scripts/firmware/renderer-header';

test('the committed C header is what the TypeScript tables give (else: npm run firmware)', () => {
  expect(readFileSync(RENDERER_HEADER, 'utf8')).toBe(rendererHeader());
});
