import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { StockReport } from '../../../station/protocol/editor';
import { request } from '../../link/station';
import { Meter } from '../../widgets/meter';
import { Panel } from '../../widgets/panel';
import { soundSource } from './editing';

const SETTLE_MS = 800;
const UNITS = ['cpu', 'pfpu', 'tmu'] as const;

function Verdict({ report }: { report: StockReport }): VNode {
  if (report.holds) return <strong class="good">Holds 30 frames a second</strong>;
  return <strong class="caution">Only {Math.floor(report.fps)} frames a second</strong>;
}

/** Runs the editor's text on a second board at the real one's clock, whenever typing pauses. */
export function StockCheck(): VNode {
  const source = soundSource.value;
  const [report, setReport] = useState<StockReport | Error | null>(null);
  const [stale, setStale] = useState(true);
  useEffect(() => {
    let wanted = true;
    setStale(true);
    const timer = setTimeout(async () => {
      if (!source) return;
      const result = await request('editor.stockCheck', source).catch((error: Error) => error);
      if (!wanted) return;
      setReport(result);
      setStale(false);
    }, SETTLE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [source?.patch, source?.text]);

  const measured = report instanceof Error ? null : report;
  return (
    <Panel title="On a real board" class={stale ? 'stale' : ''}>
      {measured ? (
        <Verdict report={measured} />
      ) : (
        <span class="dim">{(report as Error | null)?.message ?? 'Measuring…'}</span>
      )}
      {UNITS.map((unit) => {
        const load = measured?.load[unit] ?? 0;
        return (
          <div key={unit} class="row">
            <small class="strip-name">{unit.toUpperCase()}</small>
            <Meter label={`${unit.toUpperCase()} load`} value={load} warn={load > 1} />
            <output>{measured && `${Math.round(100 * load)}%`}</output>
          </div>
        );
      })}
    </Panel>
  );
}
