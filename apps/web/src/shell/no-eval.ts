// Runs before any schema is made: zod otherwise probes for eval, which the server's content policy reports.
import { config } from 'zod';

config({ jitless: true });
