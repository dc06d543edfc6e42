import { expect, test } from 'vitest';
import { SMALL_CODE } from '../support/runs.js';
import { figuresOf, THEORY } from './charts.js';

test.each([
  [{ powerSpreadDb: [0, 0.01, 1] }, [/drops from 5 to 4\.5\./]],
  [{ users: [6, 7, 8], powerSpreadDb: [0, 1] }, [/drops from 5 to 4\.5\./]],
  [{ codes: [{ ...SMALL_CODE, wavelengths: [3, 5, 7] }] }, [/with the code, from 3 to 7\./]],
  [{ powerSpreadDb: [0.01, 1] }, []],
  [{ powerSpreadDb: [0, 1], threshold: 4.5 }, []],
])('the caption says when the nominal threshold moves: %j', async (sweep, notes) => {
  const { ber } = await figuresOf({ ...THEORY, ...sweep });
  expect(ber.caption.filter((text) => /he nominal threshold/.test(text))).toEqual(
    notes.map((note) => expect.stringMatching(note)),
  );
});
