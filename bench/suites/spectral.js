// A whole curve of a spectral-amplitude code, from a light load to a full one.
import { runScenario } from '../../dist/index.js';
import { atMost, timeSideBySide } from '../measure.js';

const CURVE = {
  codes: { family: 'sac-mqc', weight: 12 },
  users: [13, 25, 37, 49, 61, 73, 85, 97, 109, 121],
  noise: { powerDbm: -10, bitRate: 622e6 },
  stop: { precision: 0.1 },
};

async function runCurve(offsets) {
  const { points } = await runScenario({ ...CURVE, offsets }, { workers: 2 });
  const short = points.find(({ ber }) => ber.stoppedBy !== 'precision');
  if (short) throw new Error(`${short.users} users stopped short of ±10%.`);
}

export default async function spectral() {
  const seconds = await timeSideBySide(
    { synchronous: () => runCurve('synchronous'), asynchronous: () => runCurve('asynchronous') },
    1,
  );
  return Object.entries(seconds).map(([offsets, time]) =>
    atMost(`MQC, p = 11, ten points up to 121 ${offsets} users at ±10%`, time, 60, ' s'),
  );
}
