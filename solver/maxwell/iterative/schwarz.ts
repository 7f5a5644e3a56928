export { planAbsorbedCycle as planSchwarz } from './absorbed.ts';
