import { MAX_MESH_SIZE } from './isa';

/** Bytes between the rows of a mesh in memory, at two words a vertex. */
export const MESH_ROW_BYTES = 8 * MAX_MESH_SIZE;

/** The vertices that one run visits, row by row. */
export interface Mesh {
  readonly address: number;
  readonly width: number;
  readonly height: number;
}

export function vertexAddress(mesh: Mesh, x: number, y: number): number {
  return (mesh.address + y * MESH_ROW_BYTES + 8 * x) >>> 0;
}
