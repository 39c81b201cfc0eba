// Serves the page, and nothing else, to this machine only.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

import { InputError } from '../lightning.js';

const USUAL_PORT = 8019;

export async function serve(requested: string | undefined): Promise<void> {
  if (requested !== undefined && !(/^\d+$/.test(requested) && Number(requested) < 65536)) {
    throw new InputError(`--port: expected a number from 0 to 65535 but found "${requested}"`);
  }
  const page = await readFile(new URL('index.html', import.meta.url));
  const server = createServer((request, response) => {
    const found = /^\/(index\.html)?(\?|$)/.test(request.url ?? '');
    response.writeHead(found ? 200 : 404, { 'content-type': `text/${found ? 'html' : 'plain'}; charset=utf-8` });
    response.end(found ? page : 'Not found\n');
  });
  const listen = (port: number): Promise<void> =>
    new Promise((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  // The same port each time keeps the browser's autosave within reach.
  await listen(Number(requested ?? USUAL_PORT)).catch((error: Error) => {
    if (requested !== undefined) throw new InputError(`--port: cannot listen on ${requested} (${error.message})`);
    return listen(0);
  });
  process.stdout.write(`Lightning Laplace is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
}
