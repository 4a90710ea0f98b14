// Reads the polygons of a Wavefront OBJ file. Materials, groups, lines and curves are passed over.
import { quote } from '../../patch/diagnostics';
import { MAX_MODEL_TRIANGLES } from '../../patch/solids';
import { errorMessage } from '../error-message';
import type { Vector } from './materials';

export interface Corner {
  readonly position: Vector;
  readonly normal?: Vector;
}

export type Polygon = readonly Corner[];

/** Far more than a model within the limit on triangles needs. */
const MAX_POINTS = 10 * MAX_MODEL_TRIANGLES;
const MAX_POLYGON_CORNERS = 256;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const CORNER = /^([-+]?\d+)(?:\/[-+]?\d*(?:\/([-+]?\d+)?)?)?$/;
const LINE = /([^#\r\n]*)[^\r\n]*(?:\r\n?|\n)/g;
const END_OF_FILE = '\x1a';
const KEYWORD = /^[a-z][\w-]*$/i;

function numberOf(word: string): number {
  const value = NUMBER.test(word) ? Number(word) : NaN;
  if (Number.isFinite(Math.fround(value))) return value;
  const advice = /^[-+]?\d+,\d+$/.test(word) ? ': decimals need a point, not a comma' : '';
  throw new Error(`${quote(word)} is not a number that a model can hold${advice}`);
}

function addPoint(points: Vector[], words: string[], kind: string): void {
  if (words.length < 3)
    throw new Error(`a ${kind} needs three numbers, and this has ${words.length}`);
  if (points.length === MAX_POINTS)
    throw new Error(`the model has more than ${MAX_POINTS} ${kind} lines: simplify it`);
  points.push([numberOf(words[0]), numberOf(words[1]), numberOf(words[2])]);
}

/** Indices count from 1, or back from the newest. */
function pointAt(points: Vector[], index: string, kind: string): Vector {
  const point =
    Number(index) === 0 ? undefined : points.at(Number(index) - Number(Number(index) > 0));
  if (point) return point;
  const known = points.length > 0 ? `those above are 1 to ${points.length}` : 'there is none above';
  throw new Error(`there is no ${kind} ${quote(index)}: ${known}`);
}

class Reader {
  readonly polygons: Polygon[] = [];
  private readonly positions: Vector[] = [];
  private readonly normals: Vector[] = [];
  private triangles = 0;

  read(statement: string): void {
    const [keyword, ...words] = statement.trim().split(/\s+/, MAX_POLYGON_CORNERS + 2);
    if (/^v$/i.test(keyword)) addPoint(this.positions, words, 'vertex');
    else if (/^vn$/i.test(keyword)) this.addNormal(words);
    else if (/^fo?$/i.test(keyword)) this.addPolygon(words);
    else if (keyword && !KEYWORD.test(keyword))
      throw new Error(`${quote(keyword)} does not begin a statement of an OBJ file`);
  }

  /** Exporters write "nan" for the normal of a face with no area. */
  private addNormal(words: string[]): void {
    const isUndefined = words.some((word) => /nan|^-?1\.$/i.test(word));
    addPoint(this.normals, isUndefined ? ['0', '0', '0'] : words, 'normal');
  }

  private addPolygon(words: string[]): void {
    if (words.length < 3)
      throw new Error(`a face needs three corners, and this has ${words.length}`);
    if (words.length > MAX_POLYGON_CORNERS)
      throw new Error(`a face may have at most ${MAX_POLYGON_CORNERS} corners`);
    if ((this.triangles += words.length - 2) > MAX_MODEL_TRIANGLES)
      throw new Error(`the model has more than ${MAX_MODEL_TRIANGLES} triangles: simplify it`);
    this.polygons.push(words.map((word) => this.cornerOf(word)));
  }

  private cornerOf(word: string): Corner {
    const [, position, normal] = CORNER.exec(word) ?? [];
    if (!position) throw new Error(`${quote(word)} is not a corner such as 7, 7/2 or 7/2/5`);
    return {
      position: pointAt(this.positions, position, 'vertex'),
      normal: normal ? pointAt(this.normals, normal, 'normal') : undefined,
    };
  }
}

/** Throws the cause, after its line if it has one. */
export function parseObj(text: string): Polygon[] {
  if (text.includes('\0')) throw new Error('it is not a text file, as a Wavefront OBJ is');
  const reader = new Reader();
  let [line, statement] = [0, ''];
  for (const [, content] of `${text.replace(END_OF_FILE, '')}\n\n`.matchAll(LINE)) {
    line++;
    const part = content.trimEnd();
    const continues = part.endsWith('\\');
    statement += continues ? `${part.slice(0, -1)} ` : part;
    if (continues || !statement) continue;
    try {
      reader.read(statement);
    } catch (error) {
      throw new Error(`line ${line}: ${errorMessage(error)}`, { cause: error });
    }
    statement = '';
  }
  if (reader.polygons.length === 0) throw new Error('it has no faces ("f" lines)');
  return reader.polygons;
}
