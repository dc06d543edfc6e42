import { z } from 'zod';

/** Control characters would spoil a table, and are illegal in SVG. */
export const lineOfText = z
  .string()
  .min(1)
  .max(200)
  .refine(
    (text) => !/\p{Cc}/u.test(text),
    'this holds a line break, tab or other control character. Remove it.',
  );
