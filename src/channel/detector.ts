export { ThresholdDecision as Detector } from './decision/threshold.js';
export { TIE_TOLERANCE } from './ties.js';
