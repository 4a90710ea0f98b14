import { Irq } from '../../../src/emulator/interrupts';
import { TMU_CTL_ADDITIVE } from '../../../src/emulator/tmu/registers';
import { TMU_BASE } from '../../../src/emulator/tmu/tmu';
import { Rig, TARGET, type TestJob, TEXTURE } from './rig';

const COPY: TestJob = {
  ...{ meshColumns: 1, meshRows: 1, rectangleWidth: 4, rectangleHeight: 1 },
  vertex: (x, y) => [256 * x, 64 * y],
};

/** A 512x512 texture, magnified by `zoom`, over the whole destination. */
function fullScreen(width: number, height: number, mesh: number, zoom = 1): TestJob {
  return {
    ...{ meshColumns: mesh, meshRows: mesh, targetWidth: width, targetHeight: height },
    ...{ rectangleWidth: width / mesh, rectangleHeight: height / mesh },
    ...{ textureMaskX: 0x7fff, textureMaskY: 0x7fff },
    vertex: (x, y) => [(32768 * x) / mesh / zoom, (32768 * y) / mesh / zoom],
  };
}

describe.each(['interpreter', 'jit'] as const)('the TMU, on the %s', (engine) => {
  let rig: Rig;
  const interrupted = () => ((rig.machine.system.interrupts.pending >> Irq.tmu) & 1) === 1;

  beforeEach(() => {
    rig = new Rig(engine);
    rig.writePixels(TEXTURE, [1, 2, 3, 4]);
  });

  it('stays busy for the length of the job, then interrupts', () => {
    rig.start(COPY);
    rig.machine.run(rig.machine.tmu.busyCycles - 1);
    expect([rig.busy, interrupted()]).toEqual([true, false]);
    rig.machine.run(1);
    expect([rig.busy, interrupted()]).toEqual([false, true]);
    expect([...rig.readPixels(TARGET, 5)]).toEqual([1, 2, 3, 4, 0]);
    expect(rig.warnings).toEqual([]);
  });

  it('ignores a start while busy, with a warning', () => {
    rig.start({ ...COPY, control: TMU_CTL_ADDITIVE });
    rig.start({ ...COPY, control: TMU_CTL_ADDITIVE });
    rig.machine.run(10_000);
    expect([...rig.readPixels(TARGET, 4)]).toEqual([1, 2, 3, 4]);
    expect(rig.warnings).toEqual(['TMU register written while busy']);
  });

  it('forgets its job and its buffered pixel at reset', () => {
    rig.start(COPY);
    rig.machine.tmu.reset();
    rig.machine.run(10_000);
    expect([rig.busy, interrupted()]).toEqual([false, false]);
    rig.writePixels(TARGET, [0, 0, 0, 0]);
    rig.draw({ ...COPY, offsetY: 1 });
    expect([...rig.readPixels(TARGET, 4)]).toEqual([0, 0, 0, 0]);
  });

  it('reads vertices outside memory as zero, with one warning', () => {
    rig.draw({ ...COPY, vertexAddress: TMU_BASE });
    expect([...rig.readPixels(TARGET, 4)]).toEqual([1, 1, 1, 1]);
    expect(rig.warnings).toEqual(['TMU DMA read outside SDRAM and flash']);
  });

  it('refuses to draw a mesh of billions of pixels, but stays busy as the board would', () => {
    rig.start({ ...COPY, meshColumns: 0, meshRows: 0, rectangleWidth: 0, rectangleHeight: 0 });
    rig.machine.run(1e9);
    expect([rig.busy, rig.readPixels(TARGET, 1)[0]]).toEqual([true, 0]);
    expect(rig.warnings).toEqual(['TMU mesh wraps round the screen too often to be drawn']);
  });

  it('reports stores over compiled code', () => {
    const { sdram } = rig.machine.system;
    sdram.onCodeWrite = jest.fn();
    sdram.codeMap[(~TARGET & 0x7ff_ffff) >> 6] = 1;
    rig.draw(COPY);
    expect(sdram.onCodeWrite).toHaveBeenCalled();
  });
});

describe("a job's duration is within a tenth of the simulated hardware's", () => {
  it.each([
    ['one pixel', { ...COPY, rectangleWidth: 1 }, 1068],
    ['a copy', fullScreen(512, 512, 32), 312_360],
    ['zooming out', fullScreen(512, 512, 32, 0.5), 416_385],
    ['scaling', fullScreen(1024, 768, 32), 853_547],
    ['blending', { ...fullScreen(640, 480, 32), alpha: 42 }, 766_724],
    ['an echo', { ...fullScreen(1024, 768, 1, 1.2), alpha: 42 }, 1_437_708],
  ])('for %s', (_, job, measured) => {
    expect(Math.abs(new Rig('jit').draw(job) / measured - 1)).toBeLessThan(0.1);
  });
});
