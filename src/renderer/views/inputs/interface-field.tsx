import type { VNode } from 'preact';
import { Select } from '../../widgets/choices';
import { Field } from '../../widgets/fields';
import { useDeviceList } from './use-device-list';

export function InterfaceField(props: { value: string; onChange(address: string): void }): VNode {
  const interfaces = useDeviceList('network.interfaces') ?? [{ name: '…', address: props.value }];
  const options = interfaces.map(({ name, address }) => [address, `${address}, ${name}`] as const);
  return (
    <Field name="Interface">
      <Select label="Interface" options={options} {...props} />
    </Field>
  );
}
