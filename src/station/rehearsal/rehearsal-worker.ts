// The thread that holds the rehearsal's board, apart from the live one.
import { parentPort } from 'node:worker_threads';
import { Rehearsal, type RehearsalCommand } from './rehearsal';

const rehearsal = new Rehearsal((news) => parentPort?.postMessage(news));
parentPort?.on('message', (command: RehearsalCommand) => rehearsal.command(command));
