// The built GUI as static files, for the web server and for Electron's own URL scheme alike.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { packageRoot } from '../package-info';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
  '.svg': 'image/svg+xml',
};

export interface GuiFile {
  body: Buffer;
  headers: Record<string, string>;
}

function contentSecurityPolicy(socketOrigin: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    // The editor draws its error marks with data: pictures.
    "img-src 'self' blob: data:",
    "media-src 'self'",
    `connect-src ${socketOrigin}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The file at a URL's path, or null. The GUI is one flat folder, so no path can leave it. */
export async function readGuiFile(path: string, socketOrigin = "'none'"): Promise<GuiFile | null> {
  const name = path === '/' ? 'index.html' : /^\/(\w[\w.-]*)$/.exec(path)?.[1];
  const type = name && TYPES[extname(name)];
  if (!type) return null;
  const body = await readFile(join(packageRoot, 'dist', 'gui', name)).catch(() => null);
  if (!body) return null;
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': contentSecurityPolicy(socketOrigin),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
  return { body, headers };
}
