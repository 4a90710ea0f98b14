import { renderThumbnail } from '../../../src/station/live/jobs/thumbnail-job';
import { assetPath } from '../../../src/station/package-info';

test('a thumbnail does not depend on those made before it', async () => {
  const render = async (name: string) => {
    const { jpeg } = await renderThumbnail(assetPath('patches', name));
    return Buffer.from(jpeg).toString('base64');
  };
  const first = await render('Whirlpool.fnp');
  expect(await render('Afterglow.fnp')).not.toBe(first);
  expect(await render('Whirlpool.fnp')).toBe(first);
});
