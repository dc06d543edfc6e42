// A coordinate under an unknown heading would be passed over, and the pulses would make another code.
import { hasFraction, looksNumeric, plainName, type HeadedTable } from './table.js';

type Coordinate = 'wavelength' | 'polarization';

const LIKELY_NAMES: Record<Coordinate, RegExp> = {
  wavelength: /wave|lambda|λ|chan(nel|$)|freq|carrier|colou?r|^(wl|ch|nm)(idx|index|id|no)?$/,
  polarization: /polari[sz]|^(pol|sop)(state|idx|index|id|no)?$/,
};
const NOTE_NAMES = /^(comment|note|remark|weight|pulse)s?(idx|index|id|no|number)?$/;
const ROW_NAMES = /^(row|line|unnamed\d*)?(idx|index|id|n|no|number)?$/;
/** The ways to write two polarizations, each in sorted order. */
const POLARIZATIONS = ['0 1', '1 2', 'h v', 'x y', 'te tm', 'p s'];

/** The heading of a column that is not read, and whose name or values suit this coordinate. */
export function strayColumn(
  { header, rows, columns }: HeadedTable<string>,
  coordinate: Coordinate,
): string | undefined {
  const valuesIn = (column = -1): string[] => [
    ...new Set(rows.map(({ cells }) => cells[column]?.toLowerCase()).filter(Boolean)),
  ];
  const hasOneWord = valuesIn(columns.codeword).length === 1;
  const holdsCoordinate = ({ name, column }: { name: string; column: number }): boolean => {
    const values = valuesIn(column);
    // Within one codeword, wavelengths count up just as rows do, so only the name can tell.
    const numbersRows = values.length === rows.length && (!hasOneWord || ROW_NAMES.test(name));
    if (values.length < 2 || numbersRows || NOTE_NAMES.test(name)) return false;
    return coordinate === 'polarization'
      ? POLARIZATIONS.includes(values.sort().join(' '))
      : values.every((value) => looksNumeric(value) && !hasFraction(value));
  };
  const unread = header.cells
    .map((heading, column) => ({ heading, name: plainName(heading), column }))
    .filter(({ column }) => !Object.values(columns).includes(column));
  const named = unread.find(({ name }) => LIKELY_NAMES[coordinate].test(name));
  return (named ?? unread.find(holdsCoordinate))?.heading;
}
