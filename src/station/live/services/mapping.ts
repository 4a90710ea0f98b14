import type { Binding, Control, InputEvent, Target } from '../../mapping/bindings';
import { describeControl } from '../../mapping/controls';
import type { Params } from '../../protocol/catalogue';
import type { Show } from '../../show/show';
import type { Service } from '../context';
import type { Connection } from '../hub';
import { publishChanges } from '../publish-changes';

const FIRST_NOTE = 36;

const count = (length: number): number[] => [...Array(length).keys()];

/** The triggers that "auto build" hands out, in order. */
const TRIGGERS: Record<Params<'mapping.autoBuild'>['kind'], Control[]> = {
  key: [
    ...[...'1234567890'].map((digit) => `Digit${digit}`),
    ...[...'QWERTYUIOPASDFGHJKLZXCVBNM'].map((letter) => `Key${letter}`),
  ].map((code) => ({ kind: 'key', code })),
  note: count(128 - FIRST_NOTE).map((n) => ({ kind: 'note', channel: null, note: FIRST_NOTE + n })),
  program: count(128).map((program) => ({ kind: 'program', channel: null, program })),
  ir: count(64).map((code) => ({ kind: 'ir', code })),
  osc: count(64).map((argument) => ({ kind: 'osc', address: '/patch', argument })),
};

/** Gives each patch of the set list that has no trigger of this kind the next free one. */
function autoBuild({ setList, bindings }: Show, triggers: Control[]): Binding[] {
  const sameKind = bindings.filter(({ control }) => control.kind === triggers[0].kind);
  const taken = new Set(sameKind.map(({ control }) => describeControl(control)));
  const bound = new Set(sameKind.map(({ target }) => target.kind === 'patch' && target.patch));
  const patches = [...new Set(setList.map(({ patch }) => patch))].filter((ref) => !bound.has(ref));
  return triggers
    .filter((control) => !taken.has(describeControl(control)))
    .slice(0, patches.length)
    .map((control, index) => ({ control, target: { kind: 'patch', patch: patches[index] } }));
}

export const mappingService: Service = ({ hub, stage, document, notify, every }) => {
  let learner: Connection | null = null;
  function learn(target: Target | null, from: Connection | null): void {
    learner = target && from;
    stage.input({ type: 'learn', target });
    hub.publish('learning', target);
  }
  hub.publish('learning', null);
  hub.onDisconnect((connection) => connection === learner && learn(null, null));

  let bindings: Binding[] | null = null;
  function follow(show: Show): void {
    if (show.bindings === bindings) return;
    ({ bindings } = show);
    const labelled = bindings.map((each) => ({ ...each, label: describeControl(each.control) }));
    hub.publish('bindings', labelled);
  }
  document.on('opened', follow).on('edited', follow);

  let last: InputEvent | null = null;
  stage.on('news', (news) => {
    if (news.type === 'control') last = news.event;
    if (news.type === 'learned') learn(null, null);
  });
  const describeLast = (): string =>
    last ? `${describeControl(last.control)}: ${Math.round(last.value * 100)}%` : '';
  every(100, publishChanges(hub, 'lastControl', describeLast));

  hub.handle({
    'mapping.learn': ({ target }, from) => learn(target, from),
    'mapping.autoBuild': ({ kind }) => {
      const added = autoBuild(document.show, TRIGGERS[kind]);
      if (added.length > 0) document.edit({ bindings: [...document.show.bindings, ...added] });
      notify('info', `Bound ${added.length} of the set list's patches.`);
    },
  });
};
