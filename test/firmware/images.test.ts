import { listFiles } from '../../scripts/build/source-hash';
import { IMAGE_FOLDER, imagePath, listPrograms } from '../../scripts/firmware/programs';
import { changedSinceBuild, stampPath } from '../../scripts/firmware/stamp';

describe('the committed firmware (mend with `npm run firmware`)', () => {
  test.each(listPrograms())('$name was built from the present sources', (program) => {
    expect(changedSinceBuild(program)).toEqual([]);
  });

  test('holds no image whose program is gone', () => {
    const expected = listPrograms().flatMap((program) => [imagePath(program), stampPath(program)]);
    expect(listFiles(IMAGE_FOLDER).sort()).toEqual(expected.sort());
  });

  test('a new source file makes an image stale', () => {
    const [program] = listPrograms();
    const grown = { ...program, sources: [...program.sources, 'firmware/examples/hello.c'] };
    expect(changedSinceBuild(grown)).toEqual(['firmware/examples/hello.c']);
  });
});
