import { runProgram } from '../program';
import { addRunCommand } from './command';

runProgram([addRunCommand]);
