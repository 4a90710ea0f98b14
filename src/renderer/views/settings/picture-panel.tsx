import type { VNode } from 'preact';
import { editShow } from '../../link/edits';
import { command, topic } from '../../link/station';
import { Segmented, Select, Switch } from '../../widgets/choices';
import { Field, NumberField } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';

const SIZES: Record<string, string> = {
  '640×480': "4:3, the real board's",
  '800×600': '4:3',
  '1024×768': '4:3',
  '640×360': '16:9',
  '960×540': '16:9',
  '1280×720': '16:9, HD',
  '1280×800': '16:10',
  '1920×1080': '16:9, full HD',
};

function numbered<T extends number>(...values: T[]): [T, string][] {
  return values.map((value) => [value, String(value)]);
}

export function PicturePanel(): VNode | null {
  const output = topic('show').value?.output;
  if (!output) return null;
  const size = `${output.width}×${output.height}`;
  function setSize(text: string): void {
    const [width, height] = text.split('×').map(Number);
    editShow('output', { width, height });
  }
  return (
    <Panel title="Picture of this show">
      <Field name="Size">
        <Select
          label="Size"
          value={size}
          options={Object.entries({ [size]: 'your own', ...SIZES })
            .sort(([a], [b]) => parseInt(a) - parseInt(b))
            .map(([text, note]) => [text, `${text} (${note})`] as const)}
          onChange={setSize}
        />
        <span class="dim">or</span>
        <NumberField
          whole
          label="Width"
          value={output.width}
          onCommit={(width) => editShow('output', { width })}
        />
        <span class="dim">×</span>
        <NumberField
          whole
          label="Height"
          value={output.height}
          onCommit={(height) => editShow('output', { height })}
        />
      </Field>
      <Field name="Frame rate">
        <Segmented
          label="Frame rate"
          value={output.fps}
          options={numbered(24, 30, 60)}
          onChange={(fps) => editShow('output', { fps })}
        />
        <span class="dim">Patches move by the frame, so a higher rate also moves faster.</span>
      </Field>
      <Field name="Texture">
        <Segmented
          label="Texture size"
          value={output.textureSize}
          options={numbered(256, 512, 1024)}
          onChange={(textureSize) => editShow('output', { textureSize })}
        />
        <span class="dim">Texels a side: larger is sharper.</span>
      </Field>
      <Field name="Mesh">
        <Segmented
          label="Mesh size"
          value={output.meshSize}
          options={numbered(16, 32, 64)}
          onChange={(meshSize) => editShow('output', { meshSize })}
        />
        <span class="dim">Cells a side: more make smoother curves.</span>
      </Field>
      <Switch
        label="Step the quality down when this computer cannot keep up"
        checked={topic('settings').value?.adaptQuality ?? true}
        onChange={(adaptQuality) => command('settings.update', { adaptQuality })}
      />
    </Panel>
  );
}
