// Windows load the GUI from a scheme of our own, which unlike file: reaches nothing else on disk.
import { Readable } from 'node:stream';
import { protocol } from 'electron';
import type { Station } from '../station/live/station';
import { readGuiFile } from '../station/serve/gui-files';
import { readVideoFile, VIDEO_ROUTE } from '../station/serve/video-file';

const SCHEME = 'mistdeck';
export const APP_ORIGIN = `${SCHEME}://app`;

export function isAppUrl(url: string): boolean {
  return url === APP_ORIGIN || url.startsWith(`${APP_ORIGIN}/`);
}

/** Must run before the application is ready. */
export function registerAppScheme(): void {
  const privileges = { standard: true, secure: true, stream: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function serveAppScheme({ settings }: Station): void {
  protocol.handle(SCHEME, async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === VIDEO_ROUTE) {
      const range = request.headers.get('range');
      const { body, ...head } = await readVideoFile(settings.value.video.file, range);
      return new Response(body && (Readable.toWeb(body) as ReadableStream), head);
    }
    const file = await readGuiFile(pathname);
    if (!file) return new Response(null, { status: 404 });
    return new Response(new Uint8Array(file.body), { headers: file.headers });
  });
}
