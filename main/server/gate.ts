import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * Lets in only the page that this server gave out. The token keeps out other users of the machine, the Host check
 * a site whose name was pointed at this machine, and the Origin check any other site in the same browser.
 * @returns the route after the token, or undefined for a request to refuse
 */
export function admit({ headers, url = '', socket }: IncomingMessage, token: string): string | undefined {
  const { host, origin } = headers;
  if (host !== `127.0.0.1:${socket.localPort}` && host !== `localhost:${socket.localPort}`) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;
  const [path] = url.split('?');
  const [given, expected] = [path.slice(0, token.length + 2), `/${token}/`].map((text) => Buffer.from(text));
  return given.length === expected.length && timingSafeEqual(given, expected)
    ? path.slice(token.length + 2)
    : undefined;
}
