import { addAuditionCommand } from './audition';
import { addCheckCommand } from './check';
import { runProgram } from './program';
import { addRenderCommand } from './render';
import { addRunCommand } from './run/command';
import { addServeCommand } from './serve';
import { addStartCommand } from './start';
import { addTextureCommand } from './texture';

runProgram([
  addStartCommand,
  addServeCommand,
  addRunCommand,
  addRenderCommand,
  addAuditionCommand,
  addCheckCommand,
  addTextureCommand,
]);
