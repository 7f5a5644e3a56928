// The worker entry when the solver runs from its TypeScript source, as the tests do. Loaders are per thread.
import { register } from 'tsx/esm/api';

register();
export default (await import('./worker.ts')).default;
