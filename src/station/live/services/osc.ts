import { OscAdapter } from '../../inputs/osc/osc-adapter';
import type { ShowInput } from '../../performance/show-input';
import { patchName } from '../../show/patch-ref';
import { patchesOf } from '../../show/show';
import type { Service } from '../context';
import { publishChanges } from '../publish-changes';

export const oscService: Service = ({ hub, settings, stage, document, every, onClose }) => {
  /** The network may pick among the show's patches by name or number, but never name a file. */
  function choose(wanted: string): ShowInput | null {
    if (/^\d+$/.test(wanted)) return { type: 'goTo', index: Number(wanted) - 1 };
    const name = wanted.replace(/\.(fnp|milk)$/i, '').toLowerCase();
    const patch = patchesOf(document.show).find((ref) => patchName(ref).toLowerCase() === name);
    return patch ? { type: 'patch', patch } : null;
  }

  const osc = new OscAdapter((command) => {
    if (command.type === 'oscVariable') return stage.input({ ...command, type: 'osc' });
    if (command.type !== 'effect') return stage.input(command);
    const input = command.effect.type === 'patch' ? choose(command.effect.patch) : command.effect;
    if (input) stage.input(input);
  });
  settings.watchField('osc', (chosen) => osc.configure(chosen));
  every(
    100,
    publishChanges(hub, 'oscStatus', () => osc.status()),
  );
  onClose(() => osc.close());
};
