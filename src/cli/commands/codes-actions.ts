import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { bounds, type BoundParameters } from '../../codes/bounds.js';
import {
  buildCode,
  describeCode,
  listingLength,
  measureCorrelation,
  type BuildOptions,
} from '../../codes/build.js';
import { construct, listFamilies } from '../../codes/catalogue.js';
import type { Construction, FamilyParameters } from '../../codes/family.js';
import { sizeOf } from '../../codes/kinds.js';
import { listSpectralCodes } from '../../codes/spectral/survey.js';
import { verifySpectralCode } from '../../codes/spectral/verify.js';
import {
  constructionMap,
  listCodes,
  USUAL_SHAPES,
  type ListOptions,
  type MapOptions,
} from '../../codes/survey.js';
import { verifyCode, type CorrelationLimits } from '../../codes/verify/verify.js';
import { InputError, messageOf } from '../../errors.js';
import { loadScenario } from '../../host/load-scenario.js';
import { loadPluginsNow } from '../../host/plugins.js';
import { readCodeFile } from '../../host/read-files.js';
import { pluginNames } from '../../plugins/registry.js';
import { writeChart, type DrawOptions } from '../../report/chart-files.js';
import { renderPng, renderSvg } from '../../report/charts/render.js';
import type { Chart } from '../../report/charts/theme.js';
import { codewordChart, mapChart, MOST_DRAWN } from '../../report/codes/charts.js';
import {
  codeAsCsv,
  codeAsJson,
  codeAsMatlab,
  codeAsMatrix,
  codeAsNotation,
} from '../../report/codes/files.js';
import { spectralListText, spectralVerificationText } from '../../report/codes/spectral-text.js';
import { codeTable, type TableFormat } from '../../report/codes/table.js';
import * as text from '../../report/codes/text.js';
import { textTable } from '../../report/text-table.js';
import { pluginSource } from '../../scenario/points/code-source.js';
import type { CodeFileHints } from '../../scenario/files/code-file.js';
import { hashesOf } from '../../scenario/keys/plugins.js';
import { codeProperties } from '../../study/codes/properties.js';
import { orList } from '../../suggest.js';
import { EXIT, printAnswer, tell } from '../output.js';
import { whileShowing } from '../progress.js';

type Flags<Own> = Own & { readonly json?: boolean };
type Out = { readonly out?: string } & Pick<DrawOptions, 'style'>;
type Plugged = { plugin?: string[]; readonly plugins?: string[] };

const PICTURES = ['.svg', '.png'];
const WRITERS: Record<string, typeof codeAsJson> = {
  '.json': codeAsJson,
  '.csv': codeAsCsv,
  '.txt': codeAsNotation,
  '.m': codeAsMatlab,
};

export function families({ json }: Flags<object>): void {
  const all = listFamilies();
  const table = (width: number): string =>
    textTable(
      ['family', 'conditions'],
      all.map(({ family, conditions }) => [family, conditions]),
      width,
    );
  printAnswer(
    json,
    all,
    (width) => `${table(width)}\n\nΛ wavelengths, T slots, ω weight, κ kappa, K modes, N bins.`,
  );
}

export function list({
  json,
  bins,
  ...options
}: Flags<Partial<ListOptions> & { bins?: number }>): void {
  if (bins !== undefined) {
    const found = listSpectralCodes({ ...options, bins });
    return printAnswer(json, found, () => spectralListText(found));
  }
  const { wavelengths, slots } = options;
  if (wavelengths === undefined || slots === undefined) {
    throw new InputError(
      'give both --wavelengths and --slots or, for spectral-amplitude codes, --bins.',
    );
  }
  const { codes, omitted } = whileShowing('listing', (display) =>
    listCodes({
      ...options,
      wavelengths,
      slots,
      onProgress: ({ family, done, total }) =>
        display.updateIfSlow('listing', done / total, `${done}/${total} codes, at ${family}`),
    }),
  );
  const none =
    'No construction fits. "ocdma codes map" shows the grids that have some, and --weight starts a search on this one.';
  printAnswer(json, codes, (width) =>
    codes.length === 0 ? none : text.codeListText(codes, width),
  );
  if (omitted === 0) return;
  const shapes = `weight above ${USUAL_SHAPES.weight} or kappa above ${USUAL_SHAPES.kappa}`;
  tell(
    `Left out ${omitted} codes with ${shapes} that need a search each. Add --weight and --kappa, or --all.`,
  );
}

/** A built-in family's construction, or a plug-in's. */
function constructionOf(
  family: string,
  { plugins, ...parameters }: FamilyParameters & Plugged,
): Construction {
  delete parameters.plugin;
  const hashes = hashesOf(loadPluginsNow({ plugins }));
  return pluginNames('families', hashes).includes(family)
    ? pluginSource(family, parameters, hashes).construction
    : construct(family, parameters);
}

export function info(
  family: string,
  { json, ...parameters }: Flags<FamilyParameters & Plugged>,
): void {
  const code = whileShowing('building', () => describeCode(constructionOf(family, parameters)));
  printAnswer(json, code, () => text.codeInfoText(code));
}

export async function build(
  family: string,
  flags: Flags<FamilyParameters & Plugged & BuildOptions & Out & { readonly matrix?: boolean }>,
): Promise<void> {
  const { json, out, style, matrix, limit, seed, ...parameters } = flags;
  const construction = whileShowing('building', () => constructionOf(family, parameters));
  const pictures = picturesFor(flags);
  if (style && construction.kind !== 'pulse') {
    throw new InputError('only pulse codes are drawn here. Leave this out.', { key: '--style' });
  }
  const endings = [
    ...(style ? [] : Object.keys(WRITERS)),
    ...(construction.kind === 'pulse' ? pictures : []),
  ];
  const ending = out === undefined ? (json ? '.json' : '.txt') : endingOf(out, endings);
  if (matrix && ['.json', ...pictures].includes(ending)) {
    throw new InputError('a matrix goes in a .csv, .txt or .m file. Give one as --out.', {
      key: '--matrix',
    });
  }
  const write = matrix && ending !== '.m' ? codeAsMatrix : WRITERS[ending];
  if (pictures.includes(ending)) listingLength(construction, limit, MOST_DRAWN);
  const code = whileShowing('building', () => buildCode(construction, { limit, seed }));
  const count = `${sizeOf(code)} of the ${construction.size} words of ${construction.family}`;

  if (out !== undefined) {
    if (code.kind === 'pulse' && pictures.includes(ending)) {
      const title = `${construction.family}: ${code.codewords.length} of ${construction.size} codewords`;
      await draw(out, codewordChart(code, title), style);
    } else {
      save(out, `${write(code)}\n`);
    }
    tell(`Wrote ${count} to ${out}.`);
  }
  if (json || out === undefined) process.stdout.write(`${(json ? codeAsJson : write)(code)}\n`);
  if (construction.kind === 'pulse' && construction.kappa === null && !construction.correlations) {
    tell(`Measured ${text.measuredText(measureCorrelation(code)!)}.`);
  }
}

export function verify(
  file: string,
  { json, kappa, auto, cross, ...hints }: Flags<CodeFileHints & CorrelationLimits>,
): void {
  const code = readCodeFile(file, hints, { anyWeights: true, onNotice: tell });
  if (code.kind === 'phase') {
    throw new InputError(
      'this holds phase sequences. Measure them with "ocdma phase profile --file".',
      { file },
    );
  }
  if (code.kind === 'spectral') {
    if (auto !== undefined) {
      const problem =
        'a spectral word is never shifted, so it has no autocorrelation. Leave this out.';
      throw new InputError(problem, { key: '--auto' });
    }
    const found = verifySpectralCode(code, cross ?? kappa);
    if (found.kappa !== null && found.violations.length > 0) process.exitCode = EXIT.checkFailed;
    return printAnswer(json, found, () => spectralVerificationText(found));
  }
  const found = whileShowing('verifying', () => verifyCode(code, { kappa, auto, cross }));
  if ((kappa ?? auto ?? cross) !== undefined && found.violations.length > 0)
    process.exitCode = EXIT.checkFailed;
  printAnswer(json, found, () => text.verificationText(found));
}

export function table(
  file: string,
  { json, format, plugins }: Flags<Plugged & { format?: TableFormat }>,
): void {
  const scenario = loadScenario(file, { plugins, onNotice: tell });
  const codes = whileShowing('measuring', () => codeProperties(scenario));
  // Only plain text may be wrapped to the terminal.
  if (format && format !== 'text') process.stdout.write(`${codeTable(codes, format)}\n`);
  else printAnswer(json, codes, (width) => codeTable(codes, 'text', width));
}

export async function map({
  json,
  out,
  style,
  ...options
}: Flags<MapOptions & Out>): Promise<void> {
  picturesFor({ out, style });
  const found = constructionMap(options);
  if (out !== undefined) {
    await draw(out, mapChart(found), style);
    tell(`Drew the map in ${out}.`);
  }
  printAnswer(json, found, (width) => text.mapText(found, width));
}

export function showBounds({ json, ...parameters }: Flags<BoundParameters>): void {
  const found = bounds(parameters);
  const sizes = Object.entries(found).map(([name, size]: [string, bigint | null]) => [
    name,
    size?.toString() ?? null,
  ]);
  printAnswer(json, { ...parameters, ...Object.fromEntries(sizes) }, (width) =>
    text.boundsText(found, width),
  );
}

function endingOf(path: string, known: readonly string[]): string {
  const ending = extname(path).toLowerCase();
  if (known.includes(ending)) return ending;
  throw new InputError(`the name gives the format, so end it in ${orList(known)}.`, {
    key: '--out',
  });
}

/** The endings that a picture may have. */
function picturesFor({ out, style }: Out): string[] {
  if (!style) return PICTURES;
  if (out !== undefined) return [...PICTURES, '.pdf'];
  throw new InputError('this draws for a paper. Add --out, such as figure.pdf.', {
    key: '--style',
  });
}

/** A style writes every format, beside the file that was named. */
async function draw(out: string, chart: Chart, style: Out['style']): Promise<void> {
  const ending = endingOf(out, picturesFor({ out, style }));
  if (style) {
    const name = basename(out, extname(out));
    await writeChart(dirname(out), { ...chart, name }, { style, onNotice: tell });
    return;
  }
  const svg = await renderSvg(chart.spec);
  save(out, ending === '.png' ? await renderPng(svg) : svg);
}

function save(path: string, contents: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  } catch (error) {
    throw new Error(`cannot write ${path} (${messageOf(error)}). Choose another --out.`, {
      cause: error,
    });
  }
}
