// A library's equations on the board, against the tests' double-precision evaluator.
import { TOLERANCE } from '../../test/patch/support/agreement';
import { distinctPatches, MILK_CORPUS } from '../../test/patch/support/corpus';
import { drawingAgreement, framesAgreement } from '../../test/patch/support/corpus-agreement';

export async function benchAgreement(folder: string = MILK_CORPUS): Promise<void> {
  const presets = (await distinctPatches(folder)).filter(({ file }) => /\.milk$/i.test(file));
  const kinds = {
    [`Per-frame variables, within ${TOLERANCE}`]: framesAgreement,
    'Vertices, shapes and points, within half a texel or a step of colour': drawingAgreement,
  };
  for (const [title, measure] of Object.entries(kinds)) {
    const { presets: count, wholly, values, agreeing, unexplained } = measure(presets);
    const share = ((100 * agreeing) / values).toFixed(2);
    console.log(
      `${title}: ${share}% of ${values} values, and all in ${wholly} of ${count} presets.`,
    );
    console.log(`Single precision does not account for ${unexplained.length} presets.`);
    for (const line of unexplained) console.log(`  ${line}`);
  }
}
