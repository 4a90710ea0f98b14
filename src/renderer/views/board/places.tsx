import type { VNode } from 'preact';
import { reportFailure, request } from '../../link/station';
import { TextField } from '../../widgets/fields';

export const hex = (value: number, digits: number = 8): string =>
  (value >>> 0).toString(16).padStart(digits, '0');

interface PlaceProps {
  label: string;
  value?: string;
  onPlace(address: number): void;
}

/** Takes a symbol, a register or a hexadecimal address, with any offset. */
export function PlaceField({ label, value = '', onPlace }: PlaceProps): VNode {
  const find = (place: string): void => {
    if (place.trim()) request('board.locate', { place }).then(onPlace, reportFailure);
  };
  const placeholder = `${label}: main, sp+8, 40001000`;
  return (
    <TextField
      label={label}
      value={value}
      placeholder={placeholder}
      maxLength={600}
      onCommit={find}
    />
  );
}
