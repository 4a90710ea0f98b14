const UTF8_MARK = [0xef, 0xbb, 0xbf];

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  // A file that shows its encoding is not made Windows-1252 by one damaged character.
  const isKnown = encoding !== 'utf-8' || UTF8_MARK.every((byte, at) => bytes[at] === byte);
  try {
    return new TextDecoder(encoding, { fatal: !isKnown }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
