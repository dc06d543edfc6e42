import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';
import { addressOf, BROWSERS, eventually, usePlayground } from '../support/playground.js';
import { SMALL_CODE, writeIn } from '../support/runs.js';

const SMALL = `# A comment
codes: [{ family: P1, wavelengths: 5, slots: 11, kappa: 2 }]
users: [6, 12]
stop: { trials: 20000 }
`;
const ENDLESS = SMALL.replace('trials: 20000', 'trials: 1e13');
const WORDS = '(0,0) (1,1) (2,3)\n(0,0) (1,2) (2,6)\n(0,0) (1,3) (2,2)\n(0,0) (1,4) (2,5)\n';
const MARKUP = `</script><img src=x onerror="alert(1)"><a href="x">'q'</a> <!--`;

const PHONE = { viewport: { width: 360, height: 740 } };

const usersIn = async (visit) => (await visit.result()).points.map(({ users }) => users);

function runCommand(scenario) {
  const folder = scratchFolder();
  writeIn(folder, 'scenario.yaml', scenario);
  const ended = ocdma(
    ['run', 'scenario.yaml', '--out', 'out', '--workers', '1', '--no-charts'],
    folder,
  );
  return { ...ended, read: (name) => readFileSync(join(folder, 'out', name), 'utf8') };
}

describe.each(BROWSERS)('in %s', (browserName) => {
  const open = usePlayground(browserName);

  test.each([
    [
      'pulse',
      {
        codes: [SMALL_CODE],
        users: [4, 12],
        receiver: ['correlator', 'hard-limiter'],
        noise: [null, { sigma: 0.2 }],
        stop: { precision: 0.3, maxTrials: 1e5 },
      },
    ],
    [
      'spectral',
      {
        codes: [{ family: 'sac-mqc', weight: 4 }],
        users: 6,
        offsets: ['synchronous', 'asynchronous'],
        noise: { powerDbm: [-28, -22], bitRate: 622e6 },
        stop: { precision: 0.3, maxTrials: 1e5 },
      },
    ],
    ['phase', { codes: [{ family: 'cubic', modes: 31 }], users: [3, 8], stop: { precision: 0.3 } }],
    [
      'network',
      {
        codes: [SMALL_CODE],
        users: 10,
        traffic: { access: ['aloha', 'slotted-aloha'], load: 4, packetBits: 32 },
        stop: { packets: 2000 },
      },
    ],
  ])("a %s scenario gives the command's points", async (_, scenario) => {
    const command = runCommand(scenario);
    expect(command.status, command.stderr).toBe(0);
    const { points } = JSON.parse(command.read('result.json'));
    expect(points.some(({ ber }) => ber.errors > 0)).toBe(true);
    const visit = await open(addressOf(scenario));
    expect((await visit.result()).points).toEqual(points);
    expect(String(await visit.download('results.csv'))).toBe(command.read('results.csv'));
  });

  test('the controls and the text follow each other, and Back undoes', async () => {
    const visit = await open(addressOf(SMALL));
    await visit.enter('Active users', '4 to 8 step 2');
    await visit.field('Receiver').selectOption('hard-limiter');
    await eventually(visit.yaml).toBe(
      `${SMALL.replace('[6, 12]', '{ from: 4, to: 8, step: 2 }')}receiver: hard-limiter\n`,
    );
    const { points } = await visit.result();
    expect(points.map(({ users, receiver }) => `${users} ${receiver}`)).toEqual([
      '4 hard-limiter',
      '6 hard-limiter',
      '8 hard-limiter',
    ]);

    await visit.page.goBack();
    await eventually(() => visit.field('Receiver').inputValue()).toBe('correlator');
    await visit.type(SMALL.replace('slots: 11', 'slots: 13'));
    await eventually(() => visit.field('Time slots T').inputValue()).toBe('13');
    expect(String(await visit.download('scenario.yaml'))).toBe(await visit.yaml());
  });

  test("a wrong scenario gets the command's message, at its line", async () => {
    const wrong = `${SMALL}reciever: and\n`;
    const visit = await open(addressOf(SMALL));
    await visit.type(wrong);
    const alert = visit.page.getByRole('alert');
    await eventually(() => alert.innerText()).toMatch(/^Line 5: .*receiver/);
    expect(runCommand(wrong).stderr).toContain((await alert.innerText()).replace('Line 5: ', ''));
    expect(await visit.page.locator('.cm-lintRange-error').allTextContents()).toContain(
      'reciever: and',
    );
    await visit.type(SMALL);
    await eventually(() => alert.innerText()).toBe('');
    expect(await usersIn(visit)).toEqual([6, 12]);
  });

  test('a heavy address waits for a click, and its run can be stopped or edited away', async () => {
    const visit = await open(addressOf(ENDLESS));
    await eventually(visit.status).toBe('Waiting for you');
    expect(await visit.page.locator('figure').count()).toBe(0);
    await visit.button('Run').click();
    await visit.page.locator('#results .plot .mark-symbol [aria-label*="95%"]').first().waitFor();
    await visit.button('Stop').click();
    const stopped = await visit.result();
    expect(stopped.complete).toBe(false);
    expect(stopped.points[0].ber.trials).toBeGreaterThan(0);

    await visit.button('Run again').click();
    await eventually(visit.status).toBe('Simulating…');
    await visit.page.evaluate(() => {
      const { terminate } = Worker.prototype;
      Worker.prototype.terminate = function () {
        globalThis.ended = (globalThis.ended ?? 0) + 1;
        terminate.call(this);
      };
    });
    await visit.type(SMALL.replace('[6, 12]', '7'));
    expect(await usersIn(visit)).toEqual([7]);
    expect(await visit.page.evaluate(() => globalThis.ended)).toBeGreaterThan(1);
  });

  test('a dropped code file is run, and a shared address brings back all of the state', async () => {
    const visit = await open(addressOf(SMALL));
    await visit.drop('mine.txt', `# wavelengths: 3, slots: 7\n${WORDS}`);
    await eventually(visit.yaml).toContain('file: mine.txt');
    const { points } = await visit.result();
    expect(points.at(-1)).toMatchObject({
      users: 4,
      code: { wavelengths: 3, slots: 7, weight: 3 },
    });
    // The downloaded scenario holds the code, so it runs where the file is not.
    const command = runCommand(await visit.download('scenario.yaml'));
    expect(JSON.parse(command.read('result.json')).points).toEqual(points);

    await visit.field('Point').selectOption({ index: points.length - 1 });
    await visit.field('Delay of user 3').fill('2.5');
    await visit.tab('Table');
    const drawn = await (await visit.picture('waveform')).locator('.plot').innerHTML();
    const shared = await open(new URL(visit.page.url()).hash);
    await shared.page.reload();
    expect((await shared.result()).points).toEqual(points);
    expect(await (await shared.picture('waveform')).locator('.plot').innerHTML()).toBe(drawn);
    expect(await shared.page.locator('tbody tr').count()).toBe(points.length);
  });

  test('an address keeps its labels as text, and reads no file', async () => {
    const codes = [
      { ...SMALL_CODE, label: MARKUP },
      { ...SMALL_CODE, kappa: 1, label: `${MARKUP}2` },
    ];
    const visit = await open(
      addressOf({ name: MARKUP, codes, users: [4, 8], stop: { trials: 2000 } }),
    );
    const { page } = visit;
    const expectText = async (place) => {
      await eventually(() => page.locator(place).first().textContent()).toContain(MARKUP);
      expect(await page.locator('#app :is(img, a, script)').count()).toBe(0);
    };
    await expectText('#results .legend');
    await expectText('#signal figcaption');
    await page
      .locator('#results .mark-symbol path[aria-label*=onerror]')
      .last()
      .hover({ force: true });
    await expectText('.tip');
    expect(String(await visit.download('ber.svg'))).not.toContain('<img');
    await visit.tab('Table');
    await expectText('tbody');

    const file = writeIn(scratchFolder(), 'code.txt', WORDS);
    await page.goto(page.url().replace(/#.*/, addressOf({ codes: [{ file }], users: 2 })));
    await eventually(() => page.getByRole('alert').innerText()).toContain(
      'Drop the file on the page',
    );
  });

  test("dragging a user's pulse moves it, and changes the decision", async () => {
    const scenario = {
      codes: [{ family: 'P1', wavelengths: 5, slots: 11, kappa: 1 }],
      users: 2,
      threshold: 0.5,
      method: 'theory',
      offsets: 'chip-synchronous',
    };
    const visit = await open(addressOf(scenario), { viewport: { width: 1300, height: 1400 } });
    const figure = await visit.picture('waveform');
    const verdicts = async () =>
      (await figure.locator('.plot text', { hasText: '→' }).allTextContents()).join();
    const slider = visit.field('Delay of user 1');
    const [first, delay] = [await verdicts(), Number(await slider.inputValue())];
    const { x, y, width, height } = await figure
      .locator('[aria-label="User 1"]')
      .nth(1)
      .evaluate((pulse) => {
        const { x, y, height } = pulse.getBoundingClientRect();
        return { x, y, height, width: pulse.getBBox().width };
      });
    await visit.page.mouse.move(x + width / 2, y + height / 2);
    await visit.page.mouse.down();
    const seen = new Set([first]);
    for (let chips = 1; chips < 11 && seen.size === 1; chips++) {
      await visit.page.mouse.move(x + width * (chips + 0.5), y);
      await eventually(() => slider.inputValue()).toBe(String((delay + chips) % 11));
      await visit.picture('waveform');
      seen.add(await verdicts());
    }
    expect(seen.size).toBe(2);
    expect([...seen].join()).toContain('0 → 1 ✗');
  });

  test('at phone width, the keyboard reaches each picture, and each fits', async () => {
    const visit = await open(addressOf(SMALL), PHONE);
    await visit.button('Dark theme').click();
    await visit.button('Show an error').press('Enter');
    await eventually(() => visit.page.locator('#signal figcaption').innerText()).toContain(
      'decided wrongly',
    );
    await visit.page.getByRole('tab', { name: 'Waveform' }).focus();
    for (const name of ['eye', 'decision', 'correlation', 'waveform']) {
      await visit.page.keyboard.press('ArrowRight');
      const plot = (await visit.picture(name)).locator('.plot svg');
      expect((await plot.boundingBox()).width / (await plot.getAttribute('width'))).toBeGreaterThan(
        0.9,
      );
      expect(await visit.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    expect((await visit.download('waveform.png')).subarray(1, 4).toString()).toBe('PNG');
  });

  test("the command writes a page that opens on the user's scenario, with the examples at hand", async () => {
    const folder = scratchFolder();
    writeIn(folder, 'code.txt', WORDS);
    writeIn(folder, 'mine.yaml', {
      name: MARKUP,
      codes: [{ file: 'code.txt', wavelengths: 3, slots: 7 }],
      users: 4,
    });
    expect(ocdma(['playground', 'mine.yaml', '--out', 'page.html'], folder).status).toBe(0);
    expect(ocdma(['playground', '--out', 'mine.yaml'], folder).stderr).toContain(
      'is not a playground',
    );
    const visit = await open('', { file: pathToFileURL(join(folder, 'page.html')).href });
    expect(await usersIn(visit)).toEqual([4]);
    await visit.field('Examples').selectOption('first-look');
    expect(await usersIn(visit)).toContain(30);
  });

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
      expect(await visit.field(label).getAttribute('placeholder')).toBe('needs a value');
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
