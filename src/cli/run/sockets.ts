import { Option } from 'commander';
import { CABLE_NAMES, type CableName } from '../../emulator/devices/cables';
import type { VideoStandard } from '../../emulator/devices/video-in/standards';
import { namingFile } from '../../station/file-error';
import { readPicture } from '../../station/picture-file';
import { listOf } from '../options';
import type { Attached, Attachment, Run } from './attachment';

const TEST_CARD = 'test-card';

interface Options {
  camera?: string;
  videoStandard: VideoStandard;
  loopback?: CableName[];
}

function attach({ machine }: Run, { camera, videoStandard, loopback = [] }: Options): Attached {
  for (const cable of loopback) machine.cables.plug(cable);
  if (camera !== undefined) machine.videoIn.connect(videoStandard);
  if (camera !== undefined && camera !== TEST_CARD) {
    const { width, height, rgba } = readPicture(camera);
    namingFile(camera, () => machine.videoIn.show({ width, height, data: rgba }));
  }
  return {};
}

/** The video input, and cables from the board's outputs to its own inputs. */
export const sockets: Attachment<Options> = {
  options: () => [
    new Option(`--camera <picture|${TEST_CARD}>`, 'show a PNG or JPEG to the video input'),
    new Option('--video-standard <standard>', "the camera's")
      .choices(['pal', 'ntsc'])
      .default('pal'),
    new Option(
      '--loopback <cables>',
      `join outputs to their inputs: any of ${CABLE_NAMES.join(',')}`,
    ).argParser(listOf(CABLE_NAMES)),
  ],
  attach,
};
