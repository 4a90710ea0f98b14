// A patch's meshes in the board's memory: for each layer in turn, its vertices and its triangles.
import {
  MAX_MODEL_TRIANGLES,
  type Mesh,
  type ModelReference,
  SOLID_LAYERS,
} from '../../patch/solids';
import type { MODEL } from '../player/layout';
import { type Values, viewOf } from '../player/struct';

const NO_MESH: Mesh = { vertices: new Int16Array(), triangles: new Uint16Array() };

/** The firmware trusts a mesh, and one may come from a damaged recording. */
export function checkModel({ mesh = NO_MESH }: ModelReference): void {
  const [vertices, triangles] = [mesh.vertices.length / 6, mesh.triangles.length / 3];
  const isSound =
    [vertices, triangles].every(Number.isInteger) &&
    Math.max(vertices / 3, triangles) <= MAX_MODEL_TRIANGLES &&
    mesh.triangles.every((index) => index < vertices);
  if (!isSound)
    throw new RangeError(
      `A mesh must be at most ${MAX_MODEL_TRIANGLES} whole triangles of its own vertices`,
    );
}

function meshesOf(models: readonly ModelReference[]): Mesh[] {
  return Array.from(
    { length: SOLID_LAYERS },
    (_, index) => models.find(({ layer }) => layer === index)?.mesh ?? NO_MESH,
  );
}

export function meshBytes(models: readonly ModelReference[]): Uint8Array {
  const halves = meshesOf(models).flatMap(({ vertices, triangles }) => [...vertices, ...triangles]);
  const bytes = new Uint8Array(2 * halves.length);
  const view = viewOf(bytes);
  halves.forEach((half, index) => view.setUint16(2 * index, half));
  return bytes;
}

/** `address` is where `meshBytes` went. */
export function modelsAt(
  models: readonly ModelReference[],
  address: number,
): Values<typeof MODEL>[] {
  const take = (bytes: number): number => (address += bytes) - bytes;
  return meshesOf(models).map(({ vertices, triangles }) => ({
    vertices: take(vertices.byteLength),
    triangles: take(triangles.byteLength),
    vertexCount: vertices.length / 6,
    triangleCount: triangles.length / 3,
  }));
}
