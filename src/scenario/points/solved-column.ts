import { classNames } from '../keys/class-settings.js';
import type { PointSettings } from '../point.js';

const RENAMED: Readonly<Record<string, string>> = {
  threshold: 'requestedThreshold',
  'carrier.ratio': 'carrierRatio',
};

/** Where a key that can be solved for stands among this point's parameters. */
export function solvedColumn(key: string, { requestedClasses }: PointSettings): string {
  const [, place, field] = /^classes\[(\d+)\]\.(\w+)$/.exec(key) ?? [];
  if (field) return `${classNames(requestedClasses ?? [])[Number(place)]}.${field}`;
  return RENAMED[key] ?? key.replace(/^(codes|offsets|noise|fibre|traffic)\./, '');
}
