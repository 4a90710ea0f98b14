const UTF8_MARK = [0xef, 0xbb, 0xbf];
const REPLACEMENT = 0xfffd;

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Of its characters beyond ASCII. Those of Windows-1252 are hardly ever valid UTF-8. */
function isMostlyWhole(text: string): boolean {
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) lead += code === REPLACEMENT ? -1 : 1;
  }
  return lead >= 0;
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  // A file that shows its encoding is not made Windows-1252 by one damaged character.
  const isKnown = encoding !== 'utf-8' || UTF8_MARK.every((byte, at) => bytes[at] === byte);
  try {
    return new TextDecoder(encoding, { fatal: !isKnown }).decode(bytes);
  } catch {
    const damaged = new TextDecoder().decode(bytes);
    return isMostlyWhole(damaged) ? damaged : new TextDecoder('windows-1252').decode(bytes);
  }
}
