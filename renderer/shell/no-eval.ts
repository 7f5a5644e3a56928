// Zod compiles its parsers with `new Function` unless told not to, which the content security policy would report.
import { config } from 'zod';

config({ jitless: true });
