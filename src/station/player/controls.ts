// Turns the show's state into the writes that bring the firmware up to date with it.
import type { ClockName } from '../../emulator/clock';
import { floatToBits } from '../../emulator/pfpu/isa';
import { FIXED_ONE } from '../../patch/abi';
import { CONTROLS } from './layout';
import type { ShowState } from './show-state';
import { takeUnsent, type Write } from './store';
import { encode, type Values } from './struct';
import { videoMode } from './video-mode';

type Controls = Values<typeof CONTROLS>;

export type Timing = Pick<Controls, 'recordUntilTick' | 'baseFrame' | 'baseTick'>;

/** Takes the next uploads. Whatever they complete goes live in the same batch. */
export function nextUploads(show: ShowState, budget: number): Write[] {
  const { wanted, live } = show;
  const { patches } = wanted.selection;
  const writes = takeUnsent(show.blocks, [...patches, wanted.overlay.image.pixels], budget);
  const isSent = (address: number): boolean =>
    !show.blocks.some((block) => block.address === address && block.unsent);

  if (isSent(wanted.overlay.image.pixels)) live.overlay = structuredClone(wanted.overlay);
  if (patches.every(isSent)) {
    if (patches.join() !== live.selection.patches.join()) {
      live.selection = structuredClone(wanted.selection);
      live.serial++;
      for (const patch of show.patches) patch.wasSelected ||= patches.includes(patch.address);
    }
    // An edit of the playing patch is a cut, however that patch came in.
    wanted.selection.blendTicks = 0;
  }
  return writes;
}

function overridesOf(show: ShowState): Controls['overrides'] {
  const running = [...show.live.selection.patches, ...show.onBoard.patches];
  return show.patches
    .filter(({ address }) => running.includes(address))
    .flatMap(({ address, variables }) =>
      show.overrides.flatMap(({ name, value }) =>
        variables
          .filter((variable) => variable.name === name)
          .slice(0, 1)
          .map(({ slot }) => ({ patch: address, slot, value: floatToBits(value) })),
      ),
    );
}

export function encodeControls(show: ShowState, timing: Timing, clock: ClockName): Uint8Array {
  const { settings, live, master, dmx, camera } = show;
  const overrides = overridesOf(show);
  return encode(CONTROLS, {
    ...timing,
    ...settings,
    ...live.selection,
    screen: videoMode(settings.width, settings.height, clock),
    // A real board's CPU cannot pass over the whole texture in one frame.
    fineDecay: Number(clock === 'turbo'),
    selection: live.serial,
    patchCount: live.selection.patches.length,
    fade: master.blackout ? 0 : Math.round(master.fade * FIXED_ONE),
    frozen: Number(master.freeze),
    limitsFlashes: Number(master.flashLimiter),
    sendsVariables: Number(show.watchesVariables),
    osc: show.osc.map((value) => floatToBits(value)),
    dmxInputs: dmx.inputs.map((channel) => channel - 1),
    dmxOutputs: dmx.outputs.map((channel) => channel - 1),
    dmxChain: Number(dmx.chain),
    cameraBrightness: camera.brightness,
    cameraContrast: camera.contrast,
    cameraHue: camera.hue,
    overlay: live.overlay.image,
    overlaySerial: live.overlay.serial,
    overlayTicks: live.overlay.ticks,
    overrideCount: overrides.length,
    overrides,
  });
}
