import type { Source } from './address.js';

export interface Example extends Source {
  readonly name: string;
}

/** What the page's file holds beside its code. The first example is the one that it opens on. */
export interface Start {
  readonly examples: readonly Example[];
}

/** The element that holds it as JSON. The command finds it by this, to add a user's scenario. */
export const START_ELEMENT = '<script type="application/json" id="start">';
