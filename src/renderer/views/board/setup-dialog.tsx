import { File, FolderOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BoardSetup } from '../../../station/protocol/board';
import { request } from '../../link/station';
import { choose } from '../../shell/choose-files';
import { Button } from '../../widgets/button';
import { Switch } from '../../widgets/choices';
import { Dialog } from '../../widgets/dialog';
import { Field, TextField } from '../../widgets/fields';

const PATHS = [
  ['image', 'Image', 'ELF, raw, .fbi, .fbiz, flash image, kernel or snapshot', ['file']],
  ['bios', 'BIOS', "Mistdeck's own", ['file']],
  ['symbols', 'Symbols', 'An ELF file, for an image that has none', ['file']],
  ['initrd', 'Initrd', 'For a Linux kernel', ['file']],
  ['card', 'Memory card', 'A disk image or a folder', ['file', 'folder']],
  ['tftp', 'TFTP folder', 'Served from 192.168.0.14', ['folder']],
] as const;

const SWITCHES = [
  ['hold', 'Hold at the first instruction'],
  ['detailed', 'Detailed model'],
  ['turbo', 'Turbo clock'],
  ['rescue', 'Rescue boot'],
  ['textureCore', 'Texture core'],
] as const;

/** An empty field is left out, as its option would be on the command line. */
const withoutBlanks = (setup: BoardSetup): BoardSetup =>
  Object.fromEntries(Object.entries(setup).filter(([, value]) => value));

export function SetupDialog(props: { setup: BoardSetup; onClose(): void }): VNode {
  const [setup, setSetup] = useState(props.setup);
  const [problem, setProblem] = useState('');
  const change = (changes: BoardSetup): void => setSetup((before) => ({ ...before, ...changes }));
  const boot = (): void =>
    void request('board.open', withoutBlanks(setup)).then(props.onClose, (error: Error) =>
      setProblem(error.message),
    );
  return (
    <Dialog title="Set up the board" onClose={props.onClose}>
      {PATHS.map(([key, name, placeholder, modes]) => (
        <Field key={key} name={name}>
          <TextField
            label={name}
            value={setup[key] ?? ''}
            placeholder={placeholder}
            onCommit={(path) => change({ [key]: path.trim() })}
          />
          {modes.map((mode) => (
            <Button
              key={mode}
              icon={mode === 'file' ? File : FolderOpen}
              label={`${name}: choose a ${mode}`}
              onClick={() =>
                choose({ mode, title: name, extensions: [] }, ([path]) => change({ [key]: path }))
              }
            />
          ))}
        </Field>
      ))}
      <Field name="Command line">
        <TextField
          label="Command line"
          value={setup.commandLine ?? ''}
          placeholder="For a Linux kernel"
          onCommit={(commandLine) => change({ commandLine })}
        />
      </Field>
      <div class="row board-switches">
        {SWITCHES.map(([key, label]) => (
          <Switch
            key={key}
            label={label}
            checked={setup[key] ?? false}
            onChange={(on) => change({ [key]: on })}
          />
        ))}
      </div>
      {problem && (
        <p class="bad path" role="alert">
          {problem}
        </p>
      )}
      <footer>
        <Button onClick={props.onClose}>Cancel</Button>
        <Button kind="primary" onClick={boot}>
          Boot
        </Button>
      </footer>
    </Dialog>
  );
}
