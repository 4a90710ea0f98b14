// Polygons as the firmware wants them: triangles of a standard size, with a normal at each corner.
import earcut from 'earcut';
import type { Mesh } from '../../patch/solids';
import type { Vector } from './materials';
import type { Polygon } from './obj';

const UNIT = 1 << 14;
/** That of the built-in cube's corners. */
const RADIUS = 1.2;
/** Faces with no normals of their own are shaded as one where they meet at less than 37 degrees. */
const SMOOTH_COSINE = 0.8;

interface Vertex {
  readonly index: number;
  readonly position: Vector;
  /** The file's normal, or that of the first face to use the vertex. */
  readonly firstNormal: Vector;
  sum: Vector;
}

const each = (make: (axis: number) => number): Vector => [make(0), make(1), make(2)];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));
const scaled = (vector: Vector, factor: number): Vector => each((axis) => vector[axis] * factor);
const unit = (vector: Vector): Vector => scaled(vector, 1 / (lengthOf(vector) || 1));

/** Newell's normal: its length is twice the polygon's area. */
function normalOf(points: readonly Vector[]): Vector {
  return each((axis) => {
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
    return points.reduce((sum, point, at) => {
      const next = points[(at + 1) % points.length];
      return sum + (point[a] - next[a]) * (point[b] + next[b]);
    }, 0);
  });
}

/** Returns what centres the model, scales it to RADIUS and rounds it to the firmware's grid. */
function fitting(polygons: readonly Polygon[]): (point: Vector) => Vector {
  const points = polygons.flat().map(({ position }) => position);
  const extreme = (pick: typeof Math.min, axis: number): number =>
    points.reduce((most, point) => pick(most, point[axis]), points[0][axis]);
  const centre = each((axis) => (extreme(Math.min, axis) + extreme(Math.max, axis)) / 2);
  const centred = (point: Vector): Vector => each((axis) => point[axis] - centre[axis]);
  const radius = points.reduce((most, point) => Math.max(most, lengthOf(centred(point))), 0) || 1;
  return (point) => each((axis) => Math.round((centred(point)[axis] / radius) * RADIUS * UNIT));
}

/** Each is wound anticlockwise about the normal. A polygon may be concave. */
function triangulate(points: readonly Vector[], normal: Vector): number[][] {
  const sizes = normal.map(Math.abs);
  const dropped = sizes.indexOf(Math.max(...sizes));
  const corners = earcut(points.flatMap((point) => point.filter((_, axis) => axis !== dropped)));
  return Array.from({ length: corners.length / 3 }, (_, index) => {
    const triangle = corners.slice(3 * index, 3 * index + 3);
    return dot(normalOf(triangle.map((at) => points[at])), normal) < 0
      ? triangle.reverse()
      : triangle;
  });
}

class Vertices {
  readonly all: Vertex[] = [];
  private readonly byPlace = new Map<string, Vertex[]>();

  /** `face` is the face's normal, as long as the face is large; `given` the file's for the corner. */
  indexOf(position: Vector, face: Vector, given?: Vector): number {
    const isGiven = given !== undefined && lengthOf(given) > 0;
    const normal = unit(isGiven ? scaled(given, dot(given, face) < 0 ? -1 : 1) : face);
    const place = [position, isGiven ? normal : []].join();
    const here = this.byPlace.get(place) ?? [];
    let vertex = here.find(({ firstNormal }) => dot(firstNormal, normal) > SMOOTH_COSINE);
    if (!vertex) {
      vertex = { index: this.all.length, position, firstNormal: normal, sum: [0, 0, 0] };
      this.all.push(vertex);
      this.byPlace.set(place, [...here, vertex]);
    }
    const { sum } = vertex;
    vertex.sum = each((axis) => sum[axis] + (isGiven ? normal : face)[axis]);
    return vertex.index;
  }
}

export function meshOf(polygons: readonly Polygon[]): Mesh {
  const fit = fitting(polygons);
  const vertices = new Vertices();
  const triangles = polygons.flatMap((polygon) => {
    const points = polygon.map(({ position }) => fit(position));
    const normal = normalOf(points);
    if (lengthOf(normal) === 0) return [];
    return triangulate(points, normal)
      .flat()
      .map((at) => vertices.indexOf(points[at], normal, polygon[at].normal));
  });
  if (triangles.length === 0) throw new Error('none of its faces has any area');
  const numbers = vertices.all.flatMap(({ position, sum }) => [
    ...position,
    ...scaled(unit(sum), UNIT),
  ]);
  return { vertices: Int16Array.from(numbers, Math.round), triangles: Uint16Array.from(triangles) };
}
