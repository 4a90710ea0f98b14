import { listInterfaces } from '../../inputs/network-interfaces';
import type { Service } from '../context';

export const settingsService: Service = ({ hub, settings }) => {
  settings.watch((value) => hub.publish('settings', value));
  hub.handle({
    'settings.update': (changes) => settings.update(changes),
    'network.interfaces': listInterfaces,
  });
};
