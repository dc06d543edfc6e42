import { pulseAt, type Codeword, type Grid, type Pulse } from '../../codes/code.js';
import { PluginPart } from '../../plugins/registry.js';
import type { PreparedReceiver } from '../../plugins/types.js';
import type { PulseLink } from '../link.js';
import type { Optics } from './optics.js';

/** A plug-in's receiver for one word, with all that it returns checked. */
export function pluginOptics(link: PulseLink, grid: Grid, word: Codeword): Optics {
  const part: PluginPart<'receivers'> = new PluginPart('receivers', link.receiver, link.plugins);
  const { polarizations, wavelengths, slots } = grid;
  const sizes = [polarizations, wavelengths, slots].slice(2 - polarizations);
  const prepared: Partial<PreparedReceiver> | undefined = part.call(
    (cells) =>
      part.definition.prepare({
        word: cells,
        polarizations,
        wavelengths,
        slots,
        params: part.params,
      }),
    word.map((pulse) => [pulse.polarization, pulse.wavelength, pulse.slot].slice(-sizes.length)),
  );
  if (
    typeof prepared?.combine !== 'function' ||
    !Array.isArray(prepared.cells) ||
    !prepared.cells[0]
  )
    part.fail('has a prepare that does not return { cells, combine }, with one cell or more.');

  const cells = prepared.cells.map((cell: unknown): Pulse => {
    const isInside = (value: unknown, axis: number): boolean =>
      Number.isInteger(value) && Number(value) >= 0 && Number(value) < sizes[axis];
    if (!Array.isArray(cell) || cell.length !== sizes.length || !cell.every(isInside)) {
      const form = polarizations === 2 ? 'polarization, wavelength, slot' : 'wavelength, slot';
      part.fail(
        `watches ${JSON.stringify(cell)}, which is not on the ${sizes.join('×')} grid. Give [${form}], counted from 0.`,
      );
    }
    const [slot, wavelength, polarization = 0] = (cell as number[]).toReversed();
    return { ...pulseAt(wavelength, slot), polarization };
  });

  const combine = prepared.combine.bind(prepared);
  let detectors: number | undefined;
  return {
    cells,
    combine(intensities) {
      const output = part.call(combine, intensities);
      const isList = Array.isArray(output);
      if (
        isList ? output.length === 0 || !output.every(Number.isFinite) : !Number.isFinite(output)
      ) {
        const shown = isList ? `[${output.join(', ')}]` : String(output);
        part.fail(
          `returned ${shown} for the intensities [${intensities.join(', ')}]. Return a finite number, or a list of them.`,
          prepared.combine,
        );
      }
      const count = isList ? output.length : 1;
      if (count !== (detectors ??= count))
        part.fail(
          `returned ${count} intensities after ${detectors}. Return one for each detector, every time.`,
          prepared.combine,
        );
      return output;
    },
  };
}
