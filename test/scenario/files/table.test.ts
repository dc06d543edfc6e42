import { expect, test } from 'vitest';
import { parseTable, underHeader } from '../../../src/scenario/files/table.js';

function read(text) {
  const table = underHeader(parseTable(text), { users: ['active users'], ber: [] }, [
    'users',
    'ber',
  ]);
  return table.rows.map((row) => [
    table.number(row, table.columns.users),
    table.number(row, table.columns.ber),
  ]);
}

test.each([
  'users,ber\n4,0.0015\n1000,0.25',
  'Measured, in May\n\nUsers , BER \n4 , 1.5e-3 \n,\n1_000, .25\n\n',
  'sep=;\nActive users;BER;\n4;0,0015;\n1E3;0,25;',
  'ber\tusers\n# a note\n0,0015\t4\n0,25\t1000',
  '"users","ber"\n"4","0,0015"\n"1000","0,25"',
  'users,ber,note\n4,0.0015,"first, ""line""\n# second\n\nthird"\n1000,0.25,',
  '"Active\nusers";ber\n4;0,0015\n1000;0,25',
  'note\tusers\tber\n"a\nb"\t4\t0.0015\n"c\nd"\t1000\t0.25',
  'users   ber\n    4   0.0015\nusers   ber\n 1000   0.25',
])('%j holds the same numbers', (text) => {
  expect(read(text)).toEqual([
    [4, 0.0015],
    [1000, 0.25],
  ]);
});

test.each([
  ['users,ber\n\n"1,000",0.25', /^line 3: .*two ways/],
  ['users;ber\n1.000;0,25', /^line 2: .*two ways/],
  ['users,ber\n4,0,25', /^line 2: this row has 3 cells/],
  ['users,ber\n4,low', /^line 2: column 2 holds "low"/],
  ['users,ber\n#DIV/0!,0.25', /^line 2: column 1 holds/],
  ['users,ber\n4,', /^line 2: column 2 is empty/],
  ['users,ber\n4,"0.25', /^line 2: a quotation mark/],
  ['users,ber\n4,"0.25\n5,"0.5', /^line 2: a quotation mark/],
  ['users,ber,note\n4,0.1,"a\nb"\n5,low', /^line 4: column 2 holds "low"/],
  ['users,ber,BER\n4,1,2', /^line 1: two columns/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a label is the same whether its accent is one character or two', () => {
  const { rows } = parseTable('caf\u00e9,1\ncafe\u0301,2');
  expect(rows[1].cells[0]).toBe(rows[0].cells[0]);
});
