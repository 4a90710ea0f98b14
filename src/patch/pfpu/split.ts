// Cuts code that is too large for one run of the PFPU into several.
import type { Node } from '../numeric/nodes';
import type { Pass } from './pass';
import { schedule } from './scheduler';

const MOST_OPERATIONS = 1400;
const SHRINK = 0.7;

/**
 * Passes that compute `operations` in order. Each hands on what a later one reads, and whatever is
 * `wanted`.
 */
export function splitIntoPasses(
  operations: readonly Node[],
  wanted: ReadonlySet<Node>,
  keeps: (input: Node) => boolean,
): Pass[] {
  const lastReader = new Map<Node, number>();
  operations.forEach(({ operands }, index) =>
    operands.forEach((node) => lastReader.set(node, index)),
  );
  const passes: Pass[] = [];
  let size = MOST_OPERATIONS;
  for (let start = 0; start < operations.length;) {
    const part = operations.slice(start, start + size);
    const end = start + part.length;
    const results = part.filter((node) => wanted.has(node) || (lastReader.get(node) ?? 0) >= end);
    const pass = schedule({ operations: part, results, keeps });
    if (pass) {
      passes.push(pass);
      start = end;
    }
    size = pass
      ? Math.min(Math.ceil(size / SHRINK), MOST_OPERATIONS)
      : Math.floor(part.length * SHRINK);
    if (size === 0) throw new Error('One operation does not fit the PFPU.');
  }
  return passes;
}
