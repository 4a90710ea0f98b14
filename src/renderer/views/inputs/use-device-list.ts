import { useEffect, useState } from 'preact/hooks';
import type { Result } from '../../../station/protocol/catalogue';
import { request } from '../../link/station';

const REFRESH_MS = 5000;

type ListRequest = 'audio.devices' | 'network.interfaces' | 'dmx.serialPorts';

/** A list of devices, asked for again every few seconds for as long as it is on screen. */
export function useDeviceList<N extends ListRequest>(name: N): Result<N> | undefined {
  const [list, setList] = useState<Result<N>>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let onScreen = true;
    async function refresh(): Promise<void> {
      await request<ListRequest>(name, {}).then(
        (answer) => setList(answer as Result<N>),
        () => {},
      );
      if (onScreen) timer = setTimeout(refresh, REFRESH_MS);
    }
    void refresh();
    return () => {
      onScreen = false;
      clearTimeout(timer);
    };
  }, [name]);
  return list;
}
