// Software pipelining of the vertex program. One vertex is mostly a chain of dependent operations,
// which leaves the PFPU waiting on its latencies. Cutting the chain into stages, each working on a
// different column and handing its values on in registers, fills those gaps.
import { Opcode, PROGRAM_WORDS } from '../../emulator/pfpu/isa';
import { MESH_SLACK_BYTES } from '../abi';
import { type Node, type NodeGraph, Varies } from '../numeric/nodes';
import { countInstructions, delayOf, type Pass, type PassRequest } from './pass';
import { schedule } from './scheduler';

const MAX_STAGES = MESH_SLACK_BYTES / 8;
/** Stages are weighed on the default mesh, each of whose rows takes a column longer to fill. */
const TYPICAL_COLUMNS = 33;
/** The share of the program's length that a stage's own chain should take. */
const STAGE_LENGTH = 0.8;
/**
 * What is tried: stages beyond the ideal number, and whether values that depend on the row alone
 * are handed on too. That costs registers, but a long chain of them would hold up every stage.
 */
const ATTEMPTS = [
  [0, true],
  [0, false],
  [1, true],
  [1, false],
  [-1, false],
] as const;

export interface PipelinedPass {
  readonly pass: Pass;
  /** A vertex leaves `stages - 1` columns after it entered. */
  readonly stages: number;
}

const rowCycles = (cycles: number, stages: number): number =>
  cycles * (TYPICAL_COLUMNS + stages - 1);

/** For each operation, the longest chain of delays from its issue to the end. */
function heightsOf(operations: readonly Node[]): Map<Node, number> {
  const heights = new Map<Node, number>();
  for (const node of [...operations].reverse()) {
    const height = (heights.get(node) ?? 0) + delayOf(node);
    heights.set(node, height);
    for (const operand of node.operands)
      heights.set(operand, Math.max(heights.get(operand) ?? 0, height));
  }
  return heights;
}

function inStages(
  graph: NodeGraph,
  request: PassRequest,
  stageOf: (node: Node) => number,
  handsOnRows: boolean,
): PassRequest {
  const operations: Node[] = [];
  const carried = new Map<Node, Node>();
  /** For each original node: itself in its own stage, then as each later stage sees it. */
  const versions = new Map<Node, Node[]>();
  const emit = (opcode: Opcode, operands: Node[], test?: Opcode): Node => {
    const node = graph.fresh(opcode, operands, test);
    operations.push(node);
    return node;
  };
  const seenFrom = (stage: number, node: Node): Node => {
    if (node.varies === Varies.never) return node;
    const known = versions.get(node) ?? [node];
    // Every stage is on the same row, so one older version of a row's value serves them all.
    const oldest =
      node.varies === Varies.byItem ? Infinity : Number(handsOnRows && node.kind === 'operation');
    const age = Math.min(stage - stageOf(node), oldest);
    versions.set(node, known);
    while (known.length <= age) {
      const newer = known[known.length - 1];
      const older = graph.leaf('constant', 0, node.varies);
      carried.set(older, newer.kind === 'operation' ? newer : emit(Opcode.COPY, [newer]));
      known.push(older);
    }
    return known[age];
  };
  for (const node of request.operations) {
    const operands = node.operands.map((operand) => seenFrom(stageOf(node), operand));
    versions.set(node, [emit(node.opcode, operands, node.test)]);
  }
  const vertex = request.vertex?.map((node) => versions.get(node)?.[0] ?? node);
  return { ...request, operations, carried, vertex };
}

/**
 * The fastest schedule found for a vertex program that carries no state of its own. For one that
 * is `seldom` run, the first that fits will do.
 */
export function schedulePipelined(
  graph: NodeGraph,
  request: PassRequest,
  seldom: boolean,
): PipelinedPass | null {
  if (request.operations.length >= PROGRAM_WORDS) return null;
  const heights = heightsOf(request.operations);
  const longest = Math.max(0, ...heights.values());
  const instructions = countInstructions(request.operations);
  const ideal = Math.min(Math.ceil(longest / (instructions * STAGE_LENGTH)), MAX_STAGES);
  let best: PipelinedPass | null = null;
  const beatsBest = (cycles: number, stages: number): boolean =>
    !best || rowCycles(cycles, stages) < rowCycles(best.pass.cycles, best.stages);
  for (const [more, handsOnRows] of ATTEMPTS) {
    const stages = ideal + more;
    if (stages < 2 || stages > MAX_STAGES || !beatsBest(longest / stages, stages)) continue;
    const stageOf = (node: Node): number => {
      if (node.kind !== 'operation') return 0;
      const after = (heights.get(node) ?? 0) - delayOf(node);
      return stages - 1 - Math.floor((after * stages) / longest);
    };
    const pass = schedule(inStages(graph, request, stageOf, handsOnRows));
    if (pass && beatsBest(pass.cycles, stages)) best = { pass, stages };
    if (best && seldom) return best;
  }
  const plain = beatsBest(longest, 1) ? schedule(request) : null;
  return plain && beatsBest(plain.cycles, 1) ? { pass: plain, stages: 1 } : best;
}
