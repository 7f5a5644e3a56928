// The Touchstone file of a result folder. Its frequencies ascend, so it does not simply grow as the tables do. It is
// made anew from the network's table, which makes it the same whether or not the run was resumed.
import { NETWORK_TABLE, networksOf } from '../network/table.ts';
import type { Network, Table } from '../results.ts';
import { touchstoneExtension, touchstoneText } from './write.ts';

export const NETWORK_FILE = /^network\.s\d+p$/;

export function networkFileName(ports: string[]): string {
  return `${NETWORK_TABLE}.${touchstoneExtension(ports.length)}`;
}

export class NetworkFile {
  private networks: Network[] = [];

  add(table: Table): void {
    if (table.name === NETWORK_TABLE) this.networks = this.networks.concat(networksOf(table));
  }

  /** Its name and content, or nothing if there is no network yet. */
  entries(ports: string[] | undefined): [string, Buffer][] {
    if (!ports || this.networks.length === 0) return [];
    return [[networkFileName(ports), Buffer.from(touchstoneText(this.networks, ports))]];
  }
}
