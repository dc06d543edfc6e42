/** A level this close below the threshold ties with it: 0.1 added five times must reach 0.5. */
export const TIE_TOLERANCE = 1e-9;
