import { ChevronDown, ChevronUp, LocateFixed, X } from 'lucide-preact';
import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WorkbenchTopics } from '../../../station/protocol/board';
import { command, topic } from '../../link/station';
import { Button } from '../../widgets/button';
import { hex, PlaceField } from './places';

type Cpu = WorkbenchTopics['boardCpu'];

const PAGE_BYTES = 128;

const lookAt = (code: number | null): void =>
  command('board.look', { code: code === null ? null : (code & ~3) >>> 0 });
const setBreakpoint = (address: number, on: boolean): void =>
  command('board.breakpoint', { address, on });

function Registers({ registers }: Cpu): VNode {
  const history = useRef({ shown: registers, before: registers }).current;
  if (registers.join() !== history.shown.join())
    Object.assign(history, { shown: registers, before: history.shown });
  return (
    <dl class="board-registers" aria-label="Registers">
      {registers.map(([name, value], index) => (
        <div key={name} title={`${value | 0}`}>
          <dt>{name}</dt>
          <dd class={value === history.before[index][1] ? undefined : 'caution'}>{hex(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Code({ cpu, focus }: { cpu: Cpu; focus: number }): VNode {
  const { code, pc, breakpoints } = cpu;
  const line = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => line.current?.scrollIntoView({ block: 'center' }),
    [focus, code[0].address],
  );
  return (
    <div class="board-code scroll" role="group" aria-label="Disassembly">
      {code.map(({ address, word, text, label }) => {
        const isSet = breakpoints.some((each) => each.address === address);
        return (
          <Fragment key={address}>
            {label && <h3>{label}:</h3>}
            <div ref={address === focus ? line : undefined} aria-current={address === pc}>
              <button
                type="button"
                tabIndex={-1}
                aria-label={`Breakpoint at ${hex(address)}`}
                aria-pressed={isSet}
                onClick={() => setBreakpoint(address, !isSet)}
              />
              <span class="dim">{hex(address)} </span>
              <span class="dim word">{hex(word)} </span>
              {text}
            </div>
          </Fragment>
        );
      })}
    </div>
  );
}

export function CpuPane(): VNode | null {
  const cpu = topic('boardCpu').value;
  const chosen = topic('boardStatus').value?.look.code;
  if (!cpu) return null;
  const focus = chosen ?? cpu.pc;
  return (
    <>
      <div class="row">
        <PlaceField label="Go to" onPlace={lookAt} />
        <Button icon={ChevronUp} label="Earlier code" onClick={() => lookAt(focus - PAGE_BYTES)} />
        <Button icon={ChevronDown} label="Later code" onClick={() => lookAt(focus + PAGE_BYTES)} />
        <Button
          icon={LocateFixed}
          label="Follow the PC"
          pressed={focus === cpu.pc}
          onClick={() => lookAt(null)}
        />
        <PlaceField label="Break at" onPlace={(address) => setBreakpoint(address, true)} />
      </div>
      <div class="board-split">
        <Code cpu={cpu} focus={focus} />
        <div class="scroll board-side">
          <p class="good path" aria-label="Place of the PC">
            {cpu.place}
          </p>
          <Registers {...cpu} />
          {cpu.breakpoints.length > 0 && <h3>Breakpoints</h3>}
          {cpu.breakpoints.map(({ address, place }) => (
            <div key={address} class="row">
              <button type="button" class="grow ellipsis" onClick={() => lookAt(address)}>
                {place}
              </button>
              <Button
                kind="quiet"
                icon={X}
                label={`Remove ${place}`}
                onClick={() => setBreakpoint(address, false)}
              />
            </div>
          ))}
        </div>
      </div>
    </>
  );
}
