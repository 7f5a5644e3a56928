// The port whose solution the Fields tab shows, and the powers that turn its far field into gains.
import type { RunResults } from '../../solver/service/protocol.ts';

/** In watts, of one watt incident. */
export interface PortDrive {
  label: string;
  accepted: number;
  radiated: number;
}

/** The rows of the radiation table that belong to a port. A closed model has none. */
function powersOf({ tables }: RunResults, label: string): (PortDrive & { frequency: number })[] {
  const { columns = [], values = [] } = tables.find(({ name }) => name === 'radiation') ?? {};
  const keys = ['frequency_hz', 'port', 'accepted_power_w', 'radiated_power_w'];
  const places = keys.map((key) => columns.findIndex((column) => column.key === key));
  return Array.from({ length: values.length / (columns.length || 1) }, (_, row) => {
    const [frequency, port, accepted, radiated] = places.map((place) => values[row * columns.length + place]);
    return { frequency, label: `${port}`, accepted, radiated };
  }).filter((row) => row.label === label);
}

export function driveOf(results: RunResults, label: string, frequency: number): PortDrive {
  const row = powersOf(results, label).find((each) => Math.abs(each.frequency / frequency - 1) < 1e-9);
  return row ?? { label, accepted: 1, radiated: 1 };
}
