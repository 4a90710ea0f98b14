import { resolve } from 'node:path';
import type { Command } from 'commander';
import { integerBetween } from './options';

/** Runs the station and its GUI until the process is interrupted. */
export async function serve(paths: string[], port: number): Promise<void> {
  const { startStation } = await import('../station/live/station');
  const { serveGui } = await import('../station/serve/gui-server');
  const station = await startStation({ files: paths.map((path) => resolve(path)) });
  try {
    const server = await serveGui(station.hub, port, () => station.settings.value.video.file);
    const interrupted = new Promise((stop) => {
      // Not `once`: during a save, the atomic writer ends the process if it is the last listener.
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
    });
    console.log(server.url);
    await interrupted;
    await server.close();
  } finally {
    await station.close();
  }
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the same GUI to a browser on this computer, and print its address')
    .argument('[files...]', 'a show, or patches and folders of them')
    .option('--port <port>', 'the loopback port; 0 takes any free one', integerBetween(0, 65535), 0)
    .action((paths: string[], { port }: { port: number }) => serve(paths, port));
}
