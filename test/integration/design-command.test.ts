import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadScenario } from '../../src/host/load-scenario.js';
import { ocdma, scratchFolder } from '../support/cli.js';
import { runInline } from '../support/runs.js';

const design = (flags, folder) => ocdma(['design', '--quiet', ...flags.split(' ')], folder);
const SMALL = '--wavelengths 5 --slots 7 --ber 1e-3';

describe('ocdma design', () => {
  it.each(['--seed 3', '--receiver hard-limiter --offsets chip-synchronous --subscribers 30'])(
    'writes winners that, when run, meet the target and miss it with one more user: %s',
    async (flags) => {
      const folder = scratchFolder();
      const { stdout } = design(`${SMALL} ${flags} --top 3 --json --scenario best.yaml`, folder);
      const ranking = JSON.parse(stdout);
      const scenario = loadScenario(join(folder, 'best.yaml'), {
        set: ['method=theory', 'repeats=21'],
      });
      const { points } = await runInline(scenario);
      expect(ranking).toHaveLength(3);
      for (const { code, maxUsers, ber } of ranking) {
        const ratesAt = (count) => {
          const [own, ...others] = points
            .find((point) => point.code.label === code.label && point.users === count)
            .draws.map(({ theory }) => theory.exact);
          return [own, others.reduce((a, b) => a + b) / others.length];
        };
        expect(ratesAt(maxUsers)[0]).toBe(ber);
        expect(Math.max(...ratesAt(maxUsers))).toBeLessThanOrEqual(1e-3);
        if (maxUsers < Number(code.size))
          expect(Math.max(...ratesAt(maxUsers + 1))).toBeGreaterThan(1e-3);
      }
    },
  );

  it('prints both tables and draws the trade-off', () => {
    const folder = scratchFolder();
    const { stdout, status } = design(`${SMALL} --out charts`, folder);
    expect(status).toBe(0);
    expect(stdout).toMatch(/users +error rate +codewords +size\/bound +bit\/s\/Hz[^]*trade-off/);
    expect(readdirSync(join(folder, 'charts'))).toHaveLength(3);
    const largest = stdout.trim().split('\n').at(-1).split('  ')[0];
    expect(readFileSync(join(folder, 'charts/trade-off.svg'), 'utf8')).toContain(`>${largest}<`);
  });

  it("replaces its own scenario, but never an edited one or the user's", () => {
    const folder = scratchFolder();
    const path = join(folder, 'best.yaml');
    const save = (seed) => design(`${SMALL} --seed ${seed} --scenario best.yaml`, folder).status;
    expect([save(1), save(2)]).toEqual([0, 0]);
    expect(loadScenario(path).seed).toBe(2);
    for (const write of [appendFileSync, writeFileSync]) {
      write(path, 'repeats: 3\n');
      const before = readFileSync(path, 'utf8');
      expect(save(3)).toBe(2);
      expect(readFileSync(path, 'utf8')).toBe(before);
    }
  });

  it('answers a budget that no code meets with the nearest miss', () => {
    const { stdout, stderr, status } = design(`${SMALL} --subscribers 1e6 --json`);
    expect([JSON.parse(stdout), status]).toEqual([[], 1]);
    expect(stderr).toMatch(/has 1000000 codewords\. The nearest miss is .*, with \d+/);
    expect(design('--wavelengths 1 --slots 1 --ber 1e-3').stdout).toMatch(/No code .* exists/);
  });
});
