import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { loadPatchFile } from '../../src/station/patch-file';
import { mistdeck } from '../support/mistdeck';
import { scratchFolder } from '../support/scratch-folder';

function folderOf(files: Record<string, string | Buffer>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

test('check searches folders, and prints a line of JSON for each patch', () => {
  const folder = folderOf({
    'good.fnp': 'zoom = 2',
    'deep/Тень 影.MILK': '[preset00]\ncomp_1=`shader_body',
    'bad.fnp': 'per_frame:\n  a = 1 +',
    'notes.txt': 'not a patch',
  });
  const { status, stdout, stderr } = mistdeck(['check', folder, '--json']);
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map((line) => ({ ...line, file: basename(line.file) }))).toMatchObject([
    { file: 'bad.fnp', ok: false, diagnostics: [{ severity: 'error', line: 2, column: 10 }] },
    {
      ...{ file: 'Тень 影.MILK', ok: true },
      diagnostics: [{ severity: 'warning', message: expect.stringContaining('shaders') }],
    },
    { file: 'good.fnp', ok: true, diagnostics: [] },
  ]);
  expect([status, stderr]).toEqual([1, '2 of 3 compiled, 1 with warnings\n']);
});

test('warnings alone do not fail, and a missing file does', () => {
  const file = join(folderOf({ 'a.milk': 'per_frame_1=a=(' }), 'a.milk');
  expect(mistdeck(['check', file])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${file}:1:16: warning: expected`),
  });
  expect(mistdeck(['check', `${file}.fnp`])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('there is no such file'),
  });
});

describe.each([
  ['milk', '[preset00]\nzoom=1.5\nper_frame_1=a=1; // café\nper_frame_2=rot=a*bass;\n'],
  ['fnp', '// café\nzoom = 1.5\nper_frame:\n  rot = bass // é\n  a = 1\n'],
])('a .%s file gives the same code', (extension, text) => {
  const load = (bytes: Buffer) =>
    loadPatchFile(join(folderOf({ [`a.${extension}`]: bytes }), `a.${extension}`));
  const utf16 = (content: string) => Buffer.from(content, 'utf16le');

  test.each([
    ['with a UTF-8 mark', Buffer.from(`\uFEFF${text}`)],
    ['in UTF-16', utf16(`\uFEFF${text}`)],
    ['in UTF-16 with no mark', utf16(text)],
    ['in big-endian UTF-16', utf16(`\uFEFF${text}`).swap16()],
    ['in Latin-1', Buffer.from(text, 'latin1')],
    ['with a UTF-8 mark and a Latin-1 comment', Buffer.from(`\xef\xbb\xbf${text}`, 'latin1')],
    ['in UTF-16 with half a character', utf16(`\uFEFF${text.replace('é', '\ud83c')}`)],
    ['with CR LF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['with CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['with the end marks of DOS', Buffer.from(`${text}\x1a\0\0`)],
  ])('%s', async (_, bytes) => {
    const [clean, variant] = [await load(Buffer.from(text)), await load(bytes)];
    expect(variant.diagnostics).toEqual([]);
    expect(variant.patch?.code).toEqual(clean.patch!.code);
  });
});

describe("a patch's images", () => {
  const png = PNG.sync.write(new PNG({ width: 2, height: 2 }));
  const vast = Buffer.from(png);
  vast.writeUInt32BE(60_000, 16);
  const load = (name: string) => {
    const files = { 'Art/Logo.png': png, 'vast.png': vast, 'text.png': 'hello' };
    return loadPatchFile(join(folderOf({ ...files, 'a.fnp': `imagefile1=${name}` }), 'a.fnp'));
  };

  test('are found as Windows would find them', async () => {
    expect((await load('art\\LOGO.PNG')).images[0].path).toMatch(/Art.Logo\.png$/);
  });

  test.each([
    ['none.png', 'there is no such file'],
    ['text.png', 'it is not a PNG or JPEG file'],
    ['vast.png', 'it has 60000x2 pixels'],
  ])('%s is refused', async (name, cause) => {
    expect(await load(name)).toMatchObject({
      patch: null,
      diagnostics: [{ line: 1, column: 12, message: expect.stringContaining(cause) }],
    });
  });
});
