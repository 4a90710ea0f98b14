// Memory as bytes, as devices' registers, and as a picture.
import { ChevronDown, ChevronUp } from 'lucide-preact';
import type { VNode } from 'preact';
import type { BoardLook } from '../../../station/protocol/board';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { Select } from '../../widgets/choices';
import { NumberField } from '../../widgets/fields';
import { Picture } from './picture';
import { hex, PlaceField } from './places';

const ROW_BYTES = 16;

function MemoryRow({ address, bytes }: { address: number; bytes: number[] }): VNode {
  const words = bytes.map((byte, at) => (at % 4 ? '' : ' ') + hex(byte, 2));
  const letters = bytes.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·'));
  return (
    <div>
      <span class="dim">{hex(address)} </span>
      {words.join('')}
      <span class="dim">{`  ${letters.join('')}`}</span>
    </div>
  );
}

export function MemoryPane(): VNode | null {
  const memory = topic('boardMemory').value;
  if (!memory) return null;
  const { address, place, bytes } = memory;
  const lookAt = (to: number): void => command('board.look', { memory: to >>> 0 });
  const offsets = Array.from({ length: bytes.length / ROW_BYTES }, (_, row) => row * ROW_BYTES);
  return (
    <>
      <div class="row">
        <PlaceField label="Address" value={place} onPlace={lookAt} />
        <Button
          icon={ChevronUp}
          label="Lower addresses"
          onClick={() => lookAt(address - bytes.length)}
        />
        <Button
          icon={ChevronDown}
          label="Higher addresses"
          onClick={() => lookAt(address + bytes.length)}
        />
      </div>
      <div class="board-code scroll" role="group" aria-label="Bytes">
        {offsets.map((at) => (
          <MemoryRow
            key={at}
            address={address + at}
            bytes={[...bytes.subarray(at, at + ROW_BYTES)]}
          />
        ))}
      </div>
    </>
  );
}

export function DevicePane(): VNode | null {
  const [device, status] = [topic('boardDevice').value, topic('boardStatus').value];
  if (!device || !status) return null;
  const options = device.devices.map((name) => [name, name] as const);
  return (
    <>
      <div class="row">
        <Select
          label="Device"
          value={status.look.device}
          options={options}
          onChange={(name) => command('board.look', { device: name })}
        />
      </div>
      <div class="board-code scroll" role="group" aria-label="Device registers">
        {device.registers.map(({ name, address, value }) => (
          <div key={address}>
            <span class="dim">{hex(address)} </span>
            {` ${name.padEnd(28)} ${hex(value)}`}
            <span class="dim">{`${value}`.padStart(12)}</span>
          </div>
        ))}
      </div>
    </>
  );
}

export function BufferPane(): VNode | null {
  const [shown, buffer] = [topic('boardBuffer').value, topic('boardStatus').value?.look.buffer];
  if (!shown || !buffer) return null;
  const change = (changes: Partial<BoardLook['buffer']>): void =>
    command('board.look', { buffer: { ...buffer, ...changes } });
  const side = { whole: true, min: 1, max: 2048 };
  return (
    <>
      <div class="row">
        <PlaceField
          label="Address"
          value={hex(buffer.address)}
          onPlace={(address) => change({ address })}
        />
        <NumberField
          label="Width"
          value={buffer.width}
          {...side}
          onCommit={(width) => change({ width })}
        />
        ×
        <NumberField
          label="Height"
          value={buffer.height}
          {...side}
          onCommit={(height) => change({ height })}
        />
        {shown.known.map((known) => (
          <Button key={known.name} onClick={() => change(known.buffer)}>
            {known.name}
          </Button>
        ))}
      </div>
      <div class="board-frame">
        <Picture label="The buffer as RGB565" frame={shown.picture} />
      </div>
    </>
  );
}
