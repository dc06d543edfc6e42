import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { openExecutor } from '../../../src/host/executors.js';
import { parseAddress, withoutPassword } from '../../../src/host/queue/address.js';

test('an address gives its parts, and a name without the password', () => {
  expect(parseAddress('rediss://ann:a%2Fb@c@[::1]:7000/3', 'unused')).toEqual({
    name: 'rediss://[::1]:7000/3',
    options: { host: '::1', port: 7000, db: 3, username: 'ann', password: 'a/b@c', tls: {} },
  });
  expect(parseAddress('redis://head', 'from-outside')).toEqual({
    name: 'redis://head',
    options: { host: 'head', port: 6379, db: 0, password: 'from-outside' },
  });
});

test('TLS sends the name of the server, and never an IP address', () => {
  expect(parseAddress('rediss://head.example').options.tls).toEqual({ servername: 'head.example' });
  expect(parseAddress('rediss://127.0.0.1').options.tls).toEqual({});
});

test.each([
  '',
  'ann:hunter2@head',
  'http://:hunter2@head',
  'redis://:hunter2',
  'redis://:hunter2@',
  'redis://:hunter2@head:port',
  'redis://:hunter2%@head',
  'redis://hunter2/x@head',
  'redis://ann:12#hunter2@head',
  'redis://head?password=hunter2',
])('%j is refused, and no part of it is repeated', async (text) => {
  const error = await Promise.resolve(text)
    .then((address) => parseAddress(address))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(inspect(error)).not.toContain('hunter2');
});

test("a server's complaint loses the password, even where it quotes only a part", () => {
  const address = parseAddress('redis://:hunter2@head');
  expect(withoutPassword('bad hunter2', address)).toBe('bad ***');
  expect(withoutPassword("ERR unknown command, with args beginning with: 'hunt", address)).toBe(
    'ERR unknown command',
  );
});

test('a count of threads is refused beside a queue', async () => {
  await expect(openExecutor({ queue: '', workers: 2 })).rejects.toThrow(/--workers.*ocdma worker/);
});
