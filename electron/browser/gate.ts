// Who may talk to the browser host. Other users of the machine lack the token. Other sites in the same browser lack it
// too, and fail the checks of Host (against DNS rebinding) and Origin.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port will do, since an SSH tunnel may map another one. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

/** Undefined unless the request is for this machine, and from no other site. */
export function addressOf({ url = '', headers: { host = '', origin } }: IncomingMessage): URL | undefined {
  const own = `http://${host}`;
  const isOurs = LOOPBACK.test(host) && (origin ?? own) === own && url.startsWith('/');
  return isOurs && URL.canParse(own + url) ? new URL(own + url) : undefined;
}

export class Gate {
  readonly token = randomBytes(24).toString('base64url');
  /** A browser shows a cookie to every port of a machine, so this secret is another, and opens only the page's files. */
  private readonly pass = randomBytes(24).toString('base64url');

  cookieFor(request: IncomingMessage): string {
    return `boresight-${addressOf(request)?.port}=${this.pass}`;
  }

  admitsPage(request: IncomingMessage): boolean {
    const address = addressOf(request);
    if (!address) return false;
    if (this.hasToken(address)) return true;
    const cookies = address.pathname === '/' ? [] : (request.headers.cookie ?? '').split('; ');
    return cookies.some((cookie) => isSame(cookie, this.cookieFor(request)));
  }

  admitsSocket(request: IncomingMessage): boolean {
    const address = addressOf(request);
    return address?.pathname === '/api' && request.headers.origin !== undefined && this.hasToken(address);
  }

  private hasToken(address: URL): boolean {
    return isSame(address.searchParams.get('token') ?? '', this.token);
  }
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
