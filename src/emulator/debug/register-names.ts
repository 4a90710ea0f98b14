// The devices' registers, named as in the SDK's headers.
import { type Bus, CSR_BASE, CsrBlock, EXPANSION_BASE } from '../memory/bus';

export interface DeviceRegister {
  /** Such as `TMU.alpha`. */
  readonly name: string;
  readonly address: number;
}

export interface NamedDevice {
  readonly name: string;
  readonly registers: readonly DeviceRegister[];
}

const BLOCKS = { ...CsrBlock, expansion: (EXPANSION_BASE - CSR_BASE) >> 12 } as const;

const SERIAL = 'data divisor status control break_enable';
const TIMER = 'control compare counter';
const within = (group: string, fields: string): string => fields.replace(/\w+/g, `${group}.$&`);
const CHANNEL = 'enabled address remaining -';
const GENERATOR = `texture gain bias slope cutoff rise
  brick_width brick_height brick_depth mortar_width mortar_height brick_variety`;
const AXIS = 'visible sync_start sync_end last';

/** A word for each register; `-` is an unused one, and `name[n]` an array. */
const LAYOUTS: readonly [name: string, block: keyof typeof BLOCKS, offset: number, string][] = [
  ['UART', 'uart', 0, SERIAL],
  ['GPIO', 'sysctl', 0, 'inputs outputs irq_enable'],
  ['TIMER0', 'sysctl', 0x10, TIMER],
  ['TIMER1', 'sysctl', 0x20, TIMER],
  [
    'SYSTEM',
    'sysctl',
    0x40,
    'icap -[3] scratchpad debug_control -[7] frequency capabilities identity',
  ],
  ['SDRAM', 'hpdmc', 0, 'system command timing delay'],
  [
    'VGA',
    'vga',
    0,
    `stopped ${within('horizontal', AXIS)} ${within('vertical', AXIS)}
    next_buffer shown_buffer bursts ddc clock`,
  ],
  ['MEMORY_CARD', 'memoryCard', 0, 'divider enabled pending started command data'],
  [
    'AC97',
    'ac97',
    0,
    `request codec_index codec_write_data codec_read_data
    ${within('playback', CHANNEL)} ${within('record', CHANNEL)}`,
  ],
  [
    'PFPU',
    'pfpu',
    0,
    `control mesh last_column last_row code_page vertices collisions stray_writes
    last_store pc -[246] r[128] r_mirror[128] code[512]`,
  ],
  [
    'TMU',
    'tmu',
    0,
    `control columns rows brightness chroma_key mesh texture texture_width
    texture_height texture_x_mask texture_y_mask target target_width target_height target_x target_y
    rectangle_width rectangle_height alpha`,
  ],
  [
    'ETHERNET',
    'ethernet',
    0,
    `phy_reset mdio ${within('slots[0]', 'state length')}
    ${within('slots[1]', 'state length')} send_length`,
  ],
  ['FML_METER', 'fmlMeter', 0, 'counting request_cycles bursts captured capture_index capture'],
  ['VIDEO_IN', 'videoIn', 0, 'i2c fields buffer max_bursts done_bursts'],
  ['MIDI', 'midi', 0, SERIAL],
  ['DMX_OUT', 'dmxOut', 0, 'levels[512] thru'],
  ['DMX_IN', 'dmxIn', 0, 'levels[512]'],
  ['INFRARED', 'infrared', 0, 'code'],
  ['USB', 'usb', 0, 'reset'],
  [
    'TEXTURE_CORE',
    'expansion',
    0,
    `control identity front list list_length buffers[2] width height background options
    ${within('generator', GENERATOR)} -[233] colours[256]`,
  ],
];

function expand(field: string): string[] {
  const [, name, count] = /^(.+)\[(\d+)\]$/.exec(field) ?? [];
  return name ? Array.from({ length: Number(count) }, (_, index) => `${name}[${index}]`) : [field];
}

export const DEVICES: readonly NamedDevice[] = LAYOUTS.map(([name, block, offset, fields]) => {
  const base = CSR_BASE + (BLOCKS[block] << 12) + offset;
  const words = fields.split(/\s+/).flatMap(expand);
  const registers = words.flatMap((field, index) =>
    field.startsWith('-') ? [] : { name: `${name}.${field}`, address: base + 4 * index },
  );
  return { name, registers };
});

/** Without the expansion, if the board lacks it. */
export function fittedDevices(bus: Bus): NamedDevice[] {
  return DEVICES.filter(({ registers }) => bus.expansion || registers[0].address < EXPANSION_BASE);
}

const BY_ADDRESS = new Map(
  DEVICES.flatMap(({ registers }) =>
    registers.map(({ name, address }) => [address, name] as const),
  ),
);

export function registerName(address: number): string | undefined {
  return BY_ADDRESS.get(address);
}
