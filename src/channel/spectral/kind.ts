import { overlapsOf } from '../../codes/spectral/overlaps.js';
import type { LinkKind } from '../kind.js';
import { isPhotodiode, type SpectralLink } from '../link.js';
import { receiversOf } from '../users.js';
import { detectionAdvice, detectionOf, leastSignalOf, signalOf } from './decoder.js';
import { lightNoise, receiveLight, spectralSite } from './light.js';

const NO_CHIPS = 'a spectral-amplitude code has no chips';

export const spectralLinks: LinkKind<SpectralLink> = {
  keys: [
    'offsets',
    'threshold',
    'powerSpreadDb',
    'extinctionDb',
    'noise',
    'detection',
    'sourceWidthGHz',
  ],
  misfits: {
    receiver: (receiver) =>
      detectionAdvice(receiver) ??
      `the ${receiver} receiver works on chips, and ${NO_CHIPS}. Remove receiver, and choose with detection.`,
    beatNoise: () =>
      'the beating of thermal light is its intensity noise, which spectral-amplitude codes always include. Remove beatNoise.',
    skew: () => `skew is counted in chips, and ${NO_CHIPS}. Remove it.`,
    'least-interference': () =>
      `least-interference compares pulses at each shift, and ${NO_CHIPS}. Use random, first or a list.`,
  },
  noiseMisfit: (noise) =>
    noise && ('amplifier' in noise || 'counter' in noise)
      ? 'an amplifier and a photon counter are modelled for coherent pulses, and a spectral-amplitude code sends thermal light. Use a photodiode alone, or a pulse code.'
      : isPhotodiode(noise)
        ? null
        : 'a spectral-amplitude code needs a photodiode, since the bit rate sets its intensity noise. Use noise: { powerDbm: -10, bitRate: 622e6 }, for one.',
  obstacle(link) {
    if (link.offsets !== 'synchronous' && link.offsets !== 'asynchronous') {
      const reason = `these offsets are counted in chips, and ${NO_CHIPS}. Use synchronous or asynchronous.`;
      return { key: 'offsets', reason };
    }
    const reason = detectionObstacle(link);
    return reason === null ? null : { key: 'detection', reason };
  },
  notes: (link) => [...narrowBinNotes(link), ...detectionNotes(link)],
  modelInWords:
    'Each user sends some spectral bins of an unpolarized thermal source, whose intensity noise is modelled by Gamma-distributed bin energies.',
  levelUnit: 'lit bins',
  maiUnit: 'lit bins',
  powerUnit: 'dBm per user, all bins open',
  hasCarrierPhase: false,

  observe: receiveLight,
  detectorSite: spectralSite,
  lightNoise,
  extentOf: ({ weight, bins }) => ({ chips: null, fill: weight! / bins!, channels: 1 }),
  idealSignal: leastSignalOf,
  nominalThreshold: (link) => leastSignalOf(link) / 2,
  maiBinWidth: ({ code }) => Math.max(1, overlapsOf(code).most),
  canSwap: () => false,
  interfererCost: ({ code: { bins, words }, offsets }) =>
    (150 * bins) / words.length + (offsets === 'synchronous' ? 10 : 200) * words[0].length,
};

function detectionObstacle(link: SpectralLink): string | null {
  const { ownBins, most, closest, lightest, heaviest } = overlapsOf(link.code);
  if (closest !== null && most === heaviest) {
    return `users ${closest[0]} and ${closest[1]} have the same word, so no detection can tell them apart. Give each a word of its own.`;
  }
  if (detectionOf(link) === 'complementary' && most >= lightest)
    return `two words share ${most} bins and the lightest has only ${lightest}, so complementary detection has no gain −λ/(ω − λ) for it. Use detection: direct.`;
  const hidden = ownBins.indexOf(0);
  if (hidden < 0 || detectionOf(link) !== 'direct') return null;
  const cause = `direct detection reads only the bins that no other active user has, and user ${hidden} of these ${ownBins.length} has none.`;
  const auto =
    link.detection === 'direct'
      ? ''
      : ' (auto chose it, since the words overlap unequally or differ in weight.)';
  return `${cause}${auto} Use detection: complementary, fewer users, or a code such as sac-mdw or sac-md.`;
}

/** A filter narrower than the bit rate smears each bit into the next, which the model leaves out. */
function narrowBinNotes({ code, noise, sourceWidthGHz }: SpectralLink): string[] {
  const widthGHz = sourceWidthGHz / code.bins;
  if (widthGHz * 1e9 >= noise.bitRate) return [];
  return [
    `Each bin is ${Number(widthGHz.toPrecision(3))} GHz wide, which is less than the bit rate, so real filters would smear the bits and the model does not hold. Use fewer bins, a lower bitRate or a wider source.`,
  ];
}

function detectionNotes(link: SpectralLink): string[] {
  const { least, most, lightest, heaviest } = overlapsOf(link.code);
  const overlaps =
    lightest < heaviest
      ? `These words have from ${lightest} to ${heaviest} bins`
      : `Two of these words share from ${least} to ${most} bins`;
  if (detectionOf(link) === 'complementary') {
    if (most > 0 && lightest < heaviest)
      return [
        `${overlaps}, so complementary detection cannot cancel every user. The textbook formula leaves that out.`,
      ];
    if (least === most) return [];
    const weight = link.code.words[0].length;
    const leak = Number((((most - least) * weight) / (weight - most)).toPrecision(3));
    return [
      `${overlaps}, so complementary detection cannot cancel every user: one may leak as much as −${leak} against a signal of ${weight}. The textbook formula leaves that out.`,
    ];
  }
  const notes = link.detection === 'direct' ? [] : [`${overlaps}, so detection is direct.`];
  const signals = receiversOf(link).map((user) => signalOf(link, user));
  const [weakest, strongest] = [Math.min(...signals), Math.max(...signals)];
  if (weakest < strongest) {
    notes.push(
      `Users have from ${weakest} to ${strongest} bins of their own. The threshold shown is for those with ${weakest}, and each further bin raises it by ½.`,
    );
  }
  return notes;
}
