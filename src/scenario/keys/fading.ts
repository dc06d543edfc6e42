// The `fading` key.
import { z } from 'zod';
import { FADINGS, type Fading } from '../../channel/path/fading.js';
import { InputError } from '../../errors.js';
import type { PluginParams } from '../../plugins/types.js';
import { pluginChoiceCheck, pluginChoiceSchema } from './plugins.js';
import { FADING } from './quantities.js';
import { choices, singleFields, sweptFields, type Choices, type Range } from './sweep.js';

/** A variance below this changes no rate in its first digits. */
const NO_FADE = 1e-8;

const switches = {
  shared: choices(z.boolean())
    .optional()
    .describe('Whether all users have one fade; false by default.'),
  tracking: choices(z.boolean())
    .optional()
    .describe(
      "Whether the threshold and any limiter follow the receiver's own fade; true by default.",
    ),
};

/** A distribution's numbers or a plug-in's name, with the switches, any of which may be swept. */
type SweptFading =
  null | string | Readonly<Record<string, Choices<PluginParams[string] | Range> | undefined>>;

export const fadingSchema: z.ZodType<SweptFading, SweptFading> = z.union([
  z.null(),
  z.strictObject({ ...sweptFields(FADING), ...switches }),
  z.string().min(1),
  pluginChoiceSchema.extend(switches),
]);

const settled = { shared: z.boolean(), tracking: z.boolean() };
export const fadingCheck: z.ZodType = z.union([
  z.strictObject(singleFields(FADING)).partial().extend(settled),
  pluginChoiceCheck.extend(settled),
]);

/** Refuses a setting, swept or not, that does not give just one distribution. */
export function checkFading(fading: SweptFading, hasTurbulence: boolean): void {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key: 'fading' });
  };
  if (fading === null) {
    if (hasTurbulence)
      refuse('freeSpace.cn2 sets a fading, so it cannot be null. Sweep cn2 from 0 instead.');
    return;
  }
  const isPlugin = typeof fading === 'string' || 'name' in fading;
  const asked = isPlugin ? [] : FADINGS.filter(({ keys }) => keys.some((key) => key in fading));
  const ways = [
    ...(isPlugin ? ['name'] : asked.map(({ keys }) => keys.join(' with '))),
    ...(hasTurbulence ? ['freeSpace.cn2'] : []),
  ];
  if (ways.length > 1)
    refuse(`${ways[0]} and ${ways[1]} are two ways to give the fading. Keep one.`);
  if (ways.length === 0) refuse("give scintillation, rytov, alpha with beta, or a plug-in's name.");
  const lacking = asked[0]?.keys.find((key) => !(key in (fading as object)));
  if (lacking) refuse(`${asked[0].name} fading needs ${lacking} too. Give it.`);
}

/** One value of the setting, with its defaults, and its keys in a fixed order. */
export function settledFading(given: string | Partial<Fading>): Fading {
  const {
    shared = false,
    tracking = true,
    ...rest
  } = typeof given === 'string' ? { name: given } : given;
  return { ...rest, shared, tracking } as Fading;
}

/** What a link holds: nothing, where the fade is always 1. */
export function linkFading(
  fading: Fading | undefined,
  rytov: number | undefined,
): Fading | undefined {
  const whole = rytov === undefined ? fading : settledFading({ ...fading, rytov });
  return whole?.name === undefined && (whole?.scintillation ?? whole?.rytov ?? 1) < NO_FADE
    ? undefined
    : whole;
}
