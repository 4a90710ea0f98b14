import type { VNode } from 'preact';
import { editShow } from '../../link/edits';
import { command, topic } from '../../link/station';
import { Segmented, Select, Switch } from '../../widgets/choices';
import { Field, NumberField } from '../../widgets/fields';
import { Panel } from '../../widgets/panel';

const SIZES = [
  '640×480',
  '800×600',
  '1024×768',
  '640×360',
  '960×540',
  '1280×720',
  '1280×800',
  '1920×1080',
];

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
          options={[...new Set([...SIZES, size])].map((text) => [text, text] as const)}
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
