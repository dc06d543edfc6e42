import { isIP } from 'node:net';
import { InputError } from '../../errors.js';

/** Holds the password where a command line, which other users can see, should not. */
export const PASSWORD_VARIABLE = 'OCDMA_REDIS_PASSWORD';
const DEFAULT_PORT = 6379;

export interface RedisAddress {
  /** The address without its user and password: the only form that may be shown. */
  readonly name: string;
  readonly options: {
    readonly host: string;
    readonly port: number;
    readonly db: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: { readonly servername?: string };
  };
}

export function parseAddress(
  text: string,
  defaultPassword = process.env[PASSWORD_VARIABLE],
): RedisAddress {
  try {
    return addressIn(new URL(text), defaultPassword);
  } catch {
    // Any part of a malformed address may be its password, so neither it nor the cause is passed on.
    throw new InputError(
      'this is not a Redis address. Write redis://HOST or redis://USER:PASSWORD@HOST:PORT/DATABASE, ' +
        'or rediss:// for TLS. In a password, write / as %2F, ? as %3F, # as %23 and % as %25.',
      { key: 'queue' },
    );
  }
}

function addressIn(url: URL, defaultPassword?: string): RedisAddress {
  const { protocol, hostname, pathname } = url;
  const rest = pathname + url.search + url.hash;
  if (!/^rediss?:$/.test(protocol) || hostname === '' || !/^(\/\d{0,9})?$/.test(rest)) {
    throw new SyntaxError('not a Redis address');
  }
  const host = hostname.replace(/^\[|\]$/g, '');
  return {
    name: `${protocol}//${url.host}${pathname}`,
    options: {
      host,
      port: url.port === '' ? DEFAULT_PORT : Number(url.port),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || defaultPassword || undefined,
      // Hosted servers share an address, and tell their clients apart by the name that TLS sends.
      ...(protocol === 'rediss:' && { tls: isIP(host) ? {} : { servername: host } }),
    },
  };
}

/** A server's complaint may quote the command that it refused, the password included. */
export function withoutPassword(message: string, { options: { password } }: RedisAddress): string {
  const unquoted = message.replace(/,? with args beginning with:.*/s, '');
  return password === undefined ? unquoted : unquoted.replaceAll(password, '***');
}
