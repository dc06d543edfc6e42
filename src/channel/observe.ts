import type { Random } from '../math/random.js';
import type { Link } from './link.js';
import { interferingField, receiveField } from './phase-field.js';
import { findHits } from './pulse-light.js';
import { receiveHits } from './pulse-receiver.js';
import type { Observation, Trial } from './trial.js';

/** The model, written plainly: the twin that every fast path is tested against. */
export function observe(link: Link, trial: Trial, random: Random): Observation {
  return link.kind === 'pulse'
    ? receiveHits(link, trial.bit, findHits(link.code, trial.user, trial.interferers), random)
    : receiveField(link, trial.bit, interferingField(link, trial));
}
