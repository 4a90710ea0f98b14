// What the tests of the desktop application and of the served GUI both do with a page.
import type { Locator, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { colourOf } from '../../support/solid-patch';

export const PATIENCE_MS = 120_000;

/** Reads until the reading is the expected one, and fails with the last reading if it never is. */
export async function eventually<T>(read: () => Promise<T> | T, check: (value: T) => void) {
  for (const deadline = Date.now() + PATIENCE_MS; ;) {
    try {
      return check(await read());
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
  }
}

/** The middle of the picture, as the window really shows it. */
export async function picture(page: Page) {
  const { x, y, width, height } = (await page.locator('canvas').first().boundingBox())!;
  const clip = { x: x + width / 2 - 60, y: y + height / 2 - 60, width: 120, height: 120 };
  return PNG.sync.read(await page.screenshot({ clip })).data;
}

export const shows = (page: Page, colour: string) =>
  eventually(
    () => picture(page),
    (rgba) => expect(colourOf(rgba)).toBe(colour),
  );

export async function expectMovingPicture(page: Page) {
  const seen = new Set<string>();
  await eventually(
    () => picture(page),
    (rgba) => expect(seen.add(rgba.toString('base64')).size).toBeGreaterThan(3),
  );
}

export const says = (locator: Locator, text: string | RegExp) =>
  eventually(
    () => locator.innerText(),
    (found) => expect(found).toMatch(text),
  );

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

export async function goTo(page: Page, ...tabs: string[]) {
  for (const tab of tabs) await button(page.getByRole('navigation'), tab).click();
}

/** Playwright's `fill` has Chromium restyle the editor's text, which the page's policy refuses. */
export async function replaceText(editor: Locator, text: string) {
  await editor.press('Control+a');
  await editor.press('Backspace');
  await editor.page().keyboard.insertText(text);
}

/** Collects script errors and breaches of the content security policy. */
export function watchForErrors(page: Page, errors: string[]) {
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
}
