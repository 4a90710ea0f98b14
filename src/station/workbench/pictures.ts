// The panes that show memory as pictures.
import { hex32 } from '../../emulator/cpu/disassemble';
import { peekBytes, peekWord } from '../../emulator/debug/inspect';
import type { Machine } from '../../emulator/machine';
import { isSdram, SDRAM_BASE } from '../../emulator/memory/bus';
import { FRACTION_BITS, MESH_PITCH, toCoordinate } from '../../emulator/tmu/job';
import type { BoardLook, WorkbenchTopics } from '../protocol/board';
import type { FrameUpdate } from '../protocol/perform';

type Area = BoardLook['buffer'];

function pictureOf(machine: Machine, { address, width, height }: Area): FrameUpdate {
  const pixels = new Uint16Array(width * height);
  if (isSdram(address)) machine.system.sdram.readHalves(address, pixels);
  else {
    const view = new DataView(peekBytes(machine, address, 2 * pixels.length).buffer);
    pixels.forEach((_, index) => (pixels[index] = view.getUint16(2 * index)));
  }
  return { width, height, pixels: new Uint8Array(pixels.buffer) };
}

function area(offset: number, width: number, height: number): Area {
  return { address: SDRAM_BASE + offset, width: Math.max(1, width), height: Math.max(1, height) };
}

function textureArea({
  tmu: {
    state: { settings },
  },
}: Machine): Area {
  return area(settings.textureAddress, settings.textureWidth, settings.textureHeight);
}

export function screenPicture({ vga }: Machine): FrameUpdate | null {
  const frame = vga.capture();
  return frame ? { ...frame, pixels: new Uint8Array(frame.pixels.buffer) } : null;
}

export function bufferPicture(machine: Machine, buffer: Area): WorkbenchTopics['boardBuffer'] {
  const { vga, tmu } = machine;
  const { targetAddress, targetWidth, targetHeight } = tmu.state.settings;
  return {
    picture: pictureOf(machine, buffer),
    known: [
      { name: 'Screen', buffer: area(vga.activeBase, vga.width, vga.height) },
      { name: 'TMU texture', buffer: textureArea(machine) },
      { name: 'TMU target', buffer: area(targetAddress, targetWidth, targetHeight) },
    ],
  };
}

/** The job that the TMU's registers describe, with the mesh and the texture as they are now. */
export function tmuJob(machine: Machine): WorkbenchTopics['boardTmu'] {
  const { settings: set } = machine.tmu.state;
  const texture = textureArea(machine);
  if (set.vertexAddress === 0) {
    const blank = { width: 1, height: 1, pixels: new Uint8Array(2) };
    return { summary: 'No mesh has been set.', texture: blank, columns: 0, rows: 0, vertices: [] };
  }
  const [columns, rows] = [set.meshColumns || MESH_PITCH, set.meshRows || MESH_PITCH];
  const vertices: number[] = [];
  for (let row = 0; row <= rows; row++)
    for (let word = 0; word < 2 * (columns + 1); word++) {
      const offset = 8 * MESH_PITCH * (row % MESH_PITCH) + 4 * (word % (2 * MESH_PITCH));
      vertices.push(
        toCoordinate(peekWord(machine, set.vertexAddress + offset)) / 2 ** FRACTION_BITS,
      );
    }
  const summary =
    `${columns}×${rows} rectangles of ${set.rectangleWidth}×${set.rectangleHeight}, ` +
    `from ${texture.width}×${texture.height} at ${hex32(texture.address)} ` +
    `to ${set.targetWidth}×${set.targetHeight} at ${hex32(SDRAM_BASE + set.targetAddress)}; ` +
    `brightness ${set.brightness}, alpha ${set.alpha}`;
  return { summary, texture: pictureOf(machine, texture), columns, rows, vertices };
}
