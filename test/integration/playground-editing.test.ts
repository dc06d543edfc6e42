// Whatever its user does, the page loses nothing and shows nothing that is out of date.
import { describe, expect, test } from 'vitest';
import {
  addressOf,
  BROWSERS,
  eventually,
  PHONE,
  SMALL,
  usePlayground,
  usersIn,
  WORDS,
} from '../support/playground.js';
import { SMALL_CODE } from '../support/runs.js';

describe.each(BROWSERS)('in %s', (browserName) => {
  const open = usePlayground(browserName);

  test('Stop keeps the theory of points that have no trials yet', async () => {
    const scenario = {
      codes: [SMALL_CODE],
      users: { from: 6, to: 45 },
      offsets: 'chip-synchronous',
      method: 'plain',
      stop: { trials: 1e13 },
    };
    const visit = await open(addressOf(scenario));
    // Stops at the very moment that the theory is whole.
    await visit.page.getByRole('status').evaluate((status) => {
      const stop = () =>
        status.textContent === 'Simulating…' &&
        status.parentElement.querySelector('button').click();
      new MutationObserver(stop).observe(status, {
        characterData: true,
        childList: true,
        subtree: true,
      });
    });
    await visit.button('Run').click();
    const { complete, points } = await visit.result();
    expect(complete).toBe(false);
    expect(points.filter(({ theory }) => theory.exact !== null)).toHaveLength(40);
    expect(points.some(({ ber }) => !ber.trials)).toBe(true);
    expect(
      String(await visit.download('results.csv'))
        .trim()
        .split('\n'),
    ).toHaveLength(41);
    await visit.page
      .locator('#results [aria-busy=false] .mark-line path')
      .first()
      .waitFor({ state: 'attached' });
  });

  test('an emptied box stays, and says what it needs', async () => {
    const visit = await open(addressOf(`${SMALL}noise: { powerDbm: -10, bitRate: 1e9 }\n`));
    for (const [label, need, value] of [
      ['Time slots T', 'slots', '13'],
      ['Received power, dBm', 'powerDbm', '-12'],
    ]) {
      await visit.enter(label, '');
      await eventually(visit.alert).toContain(need);
      expect(await visit.field(label).getAttribute('placeholder')).toBe('needed');
      await visit.enter(label, value);
      await eventually(visit.alert).toBe('');
    }
    const [point] = (await visit.result()).points;
    expect(point).toMatchObject({ code: { slots: 13 }, noise: { powerDbm: -12 } });
  });

  test('edits made while a family is being changed all hold', async () => {
    const visit = await open(addressOf(SMALL));
    // In one task, so that no worker can answer in between.
    await visit.page.evaluate(() => {
      const set = (label, value, event) => {
        const { control } = [...document.querySelectorAll('label')].find(
          (one) => one.firstChild.textContent === label,
        );
        Object.assign(control, { value }).dispatchEvent(new Event(event, { bubbles: true }));
      };
      set('Family', 'cubic', 'change');
      set('Offsets', 'synchronous', 'change');
      set('Active users', '3', 'input');
    });
    await eventually(visit.yaml).toMatch(/cubic[^]*users: 3\n[^]*offsets: synchronous/);
    expect((await visit.result()).points).toMatchObject([
      { code: { family: 'cubic' }, users: 3, offsets: 'synchronous' },
    ]);
  });

  test.each([
    ['reach', 'cubic', ['fibre', 'solve', 'noise']],
    ['two-classes', 'sac-mqc', ['classes', 'offsets']],
  ])(
    'in %s, a change to %s names what is left over, and drops it when asked',
    async (example, family, keys) => {
      const visit = await open(addressOf(SMALL));
      await visit.field('Examples').selectOption(example);
      await eventually(visit.status).not.toMatch(/^Reading/);
      await visit.field('Family').selectOption(family);
      await eventually(visit.alert).toContain('no longer apply');
      const named = await visit.page.locator('[role=alert] strong').innerText();
      for (const key of keys) {
        expect(named).toContain(key);
        expect(await visit.yaml()).toContain(`${key}:`);
      }
      await visit.button('Drop them').click();
      await eventually(visit.status).toMatch(/^(Working|Simulating|Done)/);
      for (const key of keys) expect(await visit.yaml()).not.toContain(`${key}:`);
    },
  );

  test('a bad code file is refused, and the scenario stays', async () => {
    const visit = await open(addressOf(SMALL));
    await visit.drop('bad.txt', '(0,0) (1,1)\n(0,0) (one,two)\n');
    await eventually(() => visit.page.locator('.toast').innerText()).toMatch(/bad\.txt:2/);
    expect(await visit.yaml()).toBe(SMALL);
    expect(await usersIn(visit)).toEqual([6, 12]);
  });

  test('a file too long for a link runs, says so, and outlasts a reload and Back', async () => {
    const visit = await open(addressOf(SMALL));
    await visit.drop(
      'long.txt',
      `# wavelengths: 3, slots: 7\n${WORDS}`.padEnd(567_000, '# , , ,\n'),
    );
    await visit.page.getByText('A link cannot hold this much').waitFor();
    expect(await usersIn(visit)).toEqual([2, 3, 4]);
    await visit.enter('Active users', '3');
    await visit.page.reload();
    expect(await usersIn(visit)).toEqual([3]);
    await visit.page.evaluate(() => history.back());
    await eventually(() => visit.field('Active users').inputValue()).toBe('2, 3, 4');
    expect(await usersIn(visit)).toEqual([2, 3, 4]);
  });

  test('on a phone, a mistake is in view from anywhere on the page', async () => {
    const visit = await open(addressOf(SMALL), PHONE);
    await visit.enter('Time slots T', '12');
    await eventually(visit.alert).toContain('slots');
    for (const place of ['.masthead', '.editor', '#signal .view']) {
      await visit.page.locator(place).evaluate((element) => element.scrollIntoView());
      const { y, height } = await visit.page.locator('[role=alert] p').boundingBox();
      expect(y).toBeGreaterThanOrEqual(0);
      expect(y + height).toBeLessThan(PHONE.viewport.height / 2);
    }
  });

  test('a shown error follows the link, and never outlives it', async () => {
    const visit = await open(`${addressOf(SMALL)}&error=true`);
    const signal = () => visit.page.locator('#signal .view').innerText();
    await eventually(signal).toMatch(/ 6 users[^]*decided wrongly/);
    await visit.enter('Active users', '2');
    await eventually(signal).toContain('No error was found');
    await visit.enter('Active users', 'many');
    await eventually(visit.alert).toContain('users');
    expect(await signal()).toBe('');
    await visit.enter('Active users', '20');
    await eventually(signal).toMatch(/ 20 users[^]*decided wrongly/);
    await visit.enter('Active users', 'many');
    await eventually(visit.alert).toContain('users');
    expect(await signal()).toBe('');
  });

  test('the warning about the nominal threshold is in view', async () => {
    const noise = { sigma: 0.15 };
    const scenario = {
      codes: [SMALL_CODE],
      users: 2,
      noise,
      offsets: 'chip-synchronous',
      method: 'theory',
    };
    const visit = await open(addressOf(scenario));
    await visit.page.getByText('Warning: the nominal threshold').waitFor({ state: 'visible' });
    expect(await visit.page.locator('details', { hasText: 'Warning:' }).count()).toBe(0);
  });

  test('the controls add a second code and solve, which agrees with the users carried', async () => {
    const visit = await open(
      addressOf(
        'codes:\n  - { family: P1, wavelengths: 11, slots: 31, kappa: 1 } # mine\nusers: [8, 30]\noffsets: chip-synchronous\nmethod: theory\n',
      ),
    );
    await visit.field('Add a code').selectOption('P1');
    await visit.group('Code 2').getByLabel('Time slots T').fill('37');
    await eventually(visit.yaml).toContain(
      '# mine\n  - { family: P1, wavelengths: 11, slots: 37, kappa: 1 }\n',
    );
    await visit.tab('Users carried');
    await eventually(() => visit.page.locator('.view:not(.stale) tbody tr').count()).toBe(2);
    const carried = await visit.page.locator('tbody td:nth-child(3)').allTextContents();

    await visit.button('+ Solve').click();
    const { solutions } = await visit.result();
    expect(solutions.map(({ value }) => String(value))).toEqual(carried);
    await visit.group('Code 1').getByRole('button', { name: 'Remove' }).click();
    expect((await visit.result()).solutions).toHaveLength(1);
  });
});
