// Imported before any schema is made. Zod would try `eval`, which the page's policy reports as a breach.
import { z } from 'zod';

z.config({ jitless: true });
