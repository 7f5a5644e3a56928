export { planAbsorbedCycle as planShells } from './absorbed.ts';
