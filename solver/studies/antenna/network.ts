export { networkTable } from '../../results/network/table.ts';
