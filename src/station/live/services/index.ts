import type { Service } from '../context';
import { audioService } from './audio';
import { boardService } from './board';
import { cameraService } from './camera';
import { cueService } from './cues';
import { dmxService } from './dmx';
import { editorService } from './editor';
import { exportService } from './export';
import { filesService } from './files';
import { healthService } from './health';
import { libraryService } from './library';
import { mappingService } from './mapping';
import { midiService } from './midi';
import { oscService } from './osc';
import { performService } from './perform';
import { pictureService } from './picture';
import { recordingService } from './recording';
import { rehearsalService } from './rehearsal';
import { relinkService } from './relink';
import { safetyNetService } from './safety-net';
import { screenshotService } from './screenshot';
import { settingsService } from './settings';
import { showService } from './show';
import { thumbnailService } from './thumbnails';

export const SERVICES: readonly Service[] = [
  settingsService,
  showService,
  relinkService,
  pictureService,
  performService,
  healthService,
  safetyNetService,
  screenshotService,
  libraryService,
  thumbnailService,
  filesService,
  editorService,
  audioService,
  cueService,
  recordingService,
  rehearsalService,
  exportService,
  midiService,
  dmxService,
  oscService,
  cameraService,
  mappingService,
  boardService,
];
