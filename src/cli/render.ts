import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ClockName } from '../emulator/clock';
import type { Engine } from '../emulator/device';
import type { ModelName } from '../emulator/system';
import { clockTime } from '../station/clock-time';
import {
  FRAME_RATES,
  MESH_SIZES,
  type PlayerSettings,
  sizeProblem,
  TEXTURE_SIZES,
} from '../station/player/settings';
import { runLongJob } from './long-job';
import {
  clockOption,
  engineOption,
  integerBetween,
  modelOption,
  positiveNumber,
  readSize,
} from './options';

interface RenderOptions {
  out: string;
  audio?: string;
  midi?: string;
  frames?: number;
  seconds?: number;
  fps?: PlayerSettings['fps'];
  size?: Pick<PlayerSettings, 'width' | 'height'>;
  texture?: PlayerSettings['textureSize'];
  mesh?: PlayerSettings['meshSize'];
  engine: Engine;
  clock: ClockName;
  model: ModelName;
  trace?: string;
}

function parseSize(text: string): RenderOptions['size'] {
  const size = readSize(text);
  if (!size) throw new InvalidArgumentError('Expected WIDTHxHEIGHT, such as 1280x720.');
  const [width, height] = size;
  const problem = sizeProblem(width, height);
  if (problem) throw new InvalidArgumentError(`The board cannot show that: ${problem}.`);
  return { width, height };
}

function numberOption(flags: string, description: string, choices: readonly number[]): Option {
  return new Option(flags, `${description}: ${choices.join(', ')}`).argParser((text) => {
    if (choices.includes(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Expected one of ${choices.join(', ')}.`);
  });
}

async function render(source: string, options: RenderOptions): Promise<void> {
  const { renderToFiles } = await import('../station/render/render-to-files');
  const { size, fps, texture, mesh, ...rest } = options;
  const settings = { ...size, fps, textureSize: texture, meshSize: mesh };
  await runLongJob(`stopped before ${rest.out} was finished`, ({ signal, warn, report }) =>
    renderToFiles(
      { ...rest, source, settings },
      {
        signal,
        warn,
        onProgress: ({ done, seconds, secondsLeft }) =>
          report(`${Math.floor(100 * done)}%, ${clockTime(seconds)} rendered`, secondsLeft),
      },
    ),
  );
}

export function addRenderCommand(program: Command): void {
  program
    .command('render')
    .description(
      'render a patch, a show or a recording to video or pictures, the same on every run',
    )
    .argument(
      '<source>',
      'a patch (.fnp, .milk), a show (.mistshow, .per) or a recording (.mistrec)',
    )
    .requiredOption(
      '--out <path>',
      'a .mp4 or .webm video, a .png file for the last frame, or a folder for every frame',
    )
    .option('--audio <file>', "WAV, MP3, FLAC or Ogg (default: the show's, or the built-in beat)")
    .option('--midi <file>', "a Standard MIDI File to play along (default: the show's)")
    .option(
      '--frames <count>',
      'how many frames (default: as long as the music, or 3 seconds of the beat)',
      integerBetween(1, 2 ** 24),
    )
    .addOption(
      new Option('--seconds <length>', 'the same, in seconds')
        .argParser(positiveNumber)
        .conflicts('frames'),
    )
    .addOption(numberOption('--fps <rate>', 'frames a second (default: 30)', FRAME_RATES))
    .option('--size <WxH>', 'the picture, up to 1920x1080 (default: 640x480)', parseSize)
    .addOption(
      numberOption('--texture <side>', 'the feedback texture (default: 512)', TEXTURE_SIZES),
    )
    .addOption(numberOption('--mesh <cells>', 'the warp mesh (default: 32)', MESH_SIZES))
    .addOption(engineOption())
    .addOption(clockOption('turbo'))
    .addOption(modelOption())
    .option('--trace <file>', "write each frame's variables as a line of JSON")
    .addHelpText(
      'after',
      "\nA show or a recording brings its own defaults for the picture's options.",
    )
    .action(render);
}
