/** `digits`, or more where those would round onto a whole count of pulses: a tie decides 1, so 7.0001 is not 7. */
export function thresholdDigits(threshold: number, digits: number): number {
  const shown = Number(threshold.toPrecision(digits));
  const misleads = Number.isInteger(shown) && shown < threshold && threshold < 100;
  return misleads ? thresholdDigits(threshold, digits + 1) : digits;
}
