import { FolderOpen, Power, RotateCcw, Save, Wrench } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BoardSetup } from '../../../station/protocol/board';
import { command, topic } from '../../link/station';
import { fileName, patchName } from '../../names';
import { choose } from '../../shell/choose-files';
import { Button } from '../../widgets/button';
import { Switch } from '../../widgets/choices';
import { GuestScreen } from './guest-screen';
import { Inspector } from './inspector';
import { SetupDialog } from './setup-dialog';
import { Terminal } from './terminal';
import { Transport } from './transport';
import './board.css';

const open = (setup: BoardSetup): void => command('board.open', setup);

/** Another program keeps the board, but none of the files that went with the last one. */
function chooseImage(setup: BoardSetup): void {
  const ofProgram = ['symbols', 'initrd', 'commandLine'];
  const board = Object.entries(setup).filter(([key]) => !ofProgram.includes(key));
  choose({ mode: 'file', title: 'Open an image', extensions: [] }, ([image]) =>
    open({ ...Object.fromEntries(board), image }),
  );
}

function saveSnapshot(): void {
  choose(
    {
      mode: 'save',
      title: 'Save a snapshot',
      extensions: ['mistsnap'],
      suggestedPath: 'board.mistsnap',
    },
    ([path]) => command('board.snapshot', { path }),
  );
}

function Welcome({ examples, onSetUp }: { examples: string[]; onSetUp(): void }): VNode {
  return (
    <section class="panel board-welcome" aria-label="Open a board">
      <h2>A second board, for firmware</h2>
      <p class="dim">
        Run an ELF file, a raw binary, an .fbi, a flash image or a snapshot, stop it, step it
        forward and back, and look inside. The show plays on undisturbed.
      </p>
      <div class="row">
        <Button kind="primary" icon={FolderOpen} onClick={() => chooseImage({})}>
          Open an image…
        </Button>
        <Button icon={Wrench} onClick={onSetUp}>
          Set up…
        </Button>
      </div>
      <p class="dim">Or try one of the SDK's examples:</p>
      <div class="row board-switches">
        {examples.map((image) => (
          <Button key={image} onClick={() => open({ image })}>
            {patchName(image)}
          </Button>
        ))}
      </div>
    </section>
  );
}

function Bench({
  setup,
  problem,
  onSetUp,
}: {
  setup: BoardSetup;
  problem: string | null;
  onSetUp(): void;
}): VNode {
  const program = setup.image ?? setup.bios;
  return (
    <div class="board-view">
      <div class="row board-toolbar">
        <Transport />
        <h2 class="ellipsis" title={program}>
          {program ? fileName(program) : 'Stock flash'}
        </h2>
        <Switch
          label="Detailed model"
          checked={setup.detailed ?? false}
          onChange={(detailed) => open({ ...setup, detailed })}
        />
        <Button icon={RotateCcw} label="Restart" onClick={() => open(setup)} />
        <Button icon={FolderOpen} label="Open an image" onClick={() => chooseImage(setup)} />
        <Button icon={Wrench} label="Set up" onClick={onSetUp} />
        <Button icon={Save} label="Save a snapshot" onClick={saveSnapshot} />
        <Button icon={Power} label="Close the board" onClick={() => command('board.close', {})} />
      </div>
      {problem && (
        <p class="bad path" role="alert">
          {problem}
        </p>
      )}
      <div class="board-columns">
        <GuestScreen />
        <Terminal />
        <Inspector />
      </div>
    </div>
  );
}

export function BoardView(): VNode | null {
  const board = topic('board').value;
  const [isSettingUp, setSettingUp] = useState(false);
  if (!board) return null;
  const { setup, problem, examples } = board;
  const onSetUp = (): void => setSettingUp(true);
  return (
    <>
      {setup ? (
        <Bench setup={setup} problem={problem} onSetUp={onSetUp} />
      ) : (
        <Welcome examples={examples} onSetUp={onSetUp} />
      )}
      {isSettingUp && <SetupDialog setup={setup ?? {}} onClose={() => setSettingUp(false)} />}
    </>
  );
}
