import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { CONTENT_POLICY, type Notice } from '../../app/contract/bridge';
import { MAX_UPLOAD_BYTES } from '../../app/contract/requests';
import { fromWire, toWire } from '../../app/contract/wire';
import { InputError } from '../../app/errors';
import { errorCode } from '../files/faults';
import { Service } from '../service/service';
import { defaultDataFolder } from './dataFolder';
import { admit } from './gate';
import { readPageFiles, type PageFiles } from './pageFiles';

export interface ServerOptions {
  /** 0 picks a free one. */
  port: number;
  dataFolder?: string;
  workerFile?: URL;
  pageFolder?: string;
}

export interface RunningServer {
  /** What to open in a browser, with the token. */
  address: string;
  /** Unsaved work is offered again at the next start. */
  close(): Promise<void>;
}

const PAGE_FOLDER = '../renderer';

/** Room for the names that travel with the files. */
const MAX_BODY_BYTES = MAX_UPLOAD_BYTES + 2 ** 20;

const HEADERS = new Map([
  ['Content-Security-Policy', CONTENT_POLICY],
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  // The address holds the token.
  ['Referrer-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cache-Control', 'no-store'],
]);

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' }).end(`${reason}\n`);
}

async function answer(service: Service, request: IncomingMessage, response: ServerResponse): Promise<void> {
  // Node reads no more than the stated length, so the limit holds before a byte is taken.
  const length = Number(request.headers['content-length']);
  if (Number.isNaN(length)) return refuse(response, 411, 'A request must state its length.');
  if (length > MAX_BODY_BYTES) return refuse(response, 413, 'An upload may have at most 1 GiB.');
  const reply = await service.handle(fromWire(await buffer(request)));
  response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).end(toWire(reply));
}

function streamStates(service: Service, response: ServerResponse): void {
  let newest = service.state;
  let sent = 0;
  // A tab that has stopped reading gets the newest state when it wakes, and none of those between.
  const sendNewest = (): void => {
    if (response.writableNeedDrain || newest.sequence === sent) return;
    sent = newest.sequence;
    response.write(`data: ${JSON.stringify({ type: 'state', state: newest } satisfies Notice)}\n\n`);
  };
  response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  response.on('drain', sendNewest).on(
    'close',
    service.subscribe((state) => {
      newest = state;
      sendNewest();
    }),
  );
  sendNewest();
}

function respond(
  service: Service,
  page: PageFiles,
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const file = page.get(route);
  if (request.method === 'POST' && route === 'request')
    answer(service, request, response).catch((error: Error) => refuse(response, 400, error.message));
  else if (request.method === 'GET' && route === 'notices') streamStates(service, response);
  else if (request.method === 'GET' && file) response.writeHead(200, { 'Content-Type': file.type }).end(file.bytes);
  else refuse(response, 404, 'There is nothing at this address.');
}

/** Shows the app to a browser on this machine, or to one that reaches it through SSH. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { port, dataFolder = defaultDataFolder(), workerFile } = options;
  const page = await readPageFiles(options.pageFolder ?? fileURLToPath(new URL(PAGE_FOLDER, import.meta.url)));
  const token = randomBytes(16).toString('hex');
  const service = new Service({ dataFolder, workerFile });
  const server = createServer((request, response) => {
    response.setHeaders(HEADERS);
    const route = admit(request, token);
    if (route === undefined) refuse(response, 403, 'Open the whole address that "pillowfit serve" printed.');
    else respond(service, page, route, request, response);
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${errorCode(error)})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or give --port 0 for any free one.`);
  }
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await service.close({ discard: false });
    },
  };
}
