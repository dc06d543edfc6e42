import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ocdma, scratchFolder } from '../support/cli.js';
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
import { SMALL_CODE, writeIn } from '../support/runs.js';

const ENDLESS = SMALL.replace('trials: 20000', 'trials: 1e13');
const MARKUP = `</script><img src=x onerror="alert(1)"><a href="x">'q'</a> <!--`;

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
        users: 12,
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
    ['phase', { codes: [{ family: 'cubic', modes: 31 }], users: 8, stop: { precision: 0.3 } }],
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

  test("the controls reach nested keys, which give the command's points", async () => {
    const visit = await open(
      addressOf({ codes: [SMALL_CODE], users: 20, method: 'plain', stop: { trials: 2000 } }),
    );
    await visit.field('Keying').selectOption('ppm');
    await visit.enter('Activity', '0.8');
    for (const name of ['Fading', 'Free space', 'Amplifier'])
      await visit.button(`+ ${name}`).click();
    await visit.group('Fading').getByLabel('Shared').selectOption('true');
    await visit.group('Free space').getByLabel('More').selectOption('Launched power, dBm');
    await visit.enter('Launched power, dBm', '-12');
    const { points } = await visit.result();
    expect(points).toMatchObject([
      {
        keying: { ppm: 4 },
        activity: 0.8,
        fading: { rytov: 0.2, shared: true },
        freeSpace: { launchDbm: -12 },
        noise: { amplifier: {} },
      },
    ]);
    expect(points[0].ber.errors).toBeGreaterThan(0);
    const saved = runCommand(await visit.yaml()).read('result.json');
    expect(JSON.parse(saved).points).toEqual(points);

    await visit.type(SMALL);
    await visit.drop('result.json', saved);
    await eventually(visit.yaml).toContain('ppm: 4');
    expect((await visit.result()).points).toEqual(points);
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
    const { x, y, width } = await figure
      .locator('[aria-label="User 1"]')
      .nth(1)
      .evaluate((pulse) => {
        // Firefox pads this box for the stroke, so only its centre is to be trusted.
        const { left, right, top, bottom } = pulse.getBoundingClientRect();
        return { x: (left + right) / 2, y: (top + bottom) / 2, width: pulse.getBBox().width };
      });
    await visit.page.mouse.move(x, y);
    await visit.page.mouse.down();
    const seen = new Set([first]);
    for (let chips = 1; chips < 11 && seen.size === 1; chips++) {
      await visit.page.mouse.move(x + width * chips, y);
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
    expect((await visit.field('Examples').boundingBox()).width).toBeGreaterThan(100);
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
      expect(
        await visit.page.evaluate(() => document.documentElement.scrollWidth),
      ).toBeLessThanOrEqual(360);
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
});
