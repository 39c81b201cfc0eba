// Files and the clipboard: saving, exporting and sharing.
import notices from 'text:notices';

import type { App } from './app.js';
import type { Autosave } from './autosave.js';
import type { Action, Box, Export } from './messages.js';
import type { Opener } from './opening.js';
import type { Scheduler } from './scheduler.js';
import { escapeXml, writeSvg } from './svg.js';
function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Plain http has no clipboard interface, and an iframe may be refused it.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill, { once: true });
    if (!document.execCommand('copy'))
      throw new Error('the browser refused the clipboard; copy the address bar instead');
  }
}

function takePng(app: App): Promise<Blob | null> {
  app.post({ type: 'configure', exporting: true });
  app.drawNow();
  const box = app.ask('widget', { label: 'Canvas' }) as Box;
  const [x, y, width, height] = [box.x, box.y + 2, box.width - 2, box.height - 4].map((v) =>
    Math.round(v * devicePixelRatio),
  );
  const copyOfCanvas = Object.assign(document.createElement('canvas'), { width, height });
  copyOfCanvas.getContext('2d')?.drawImage(app.canvas, -(x ?? 0), -(y ?? 0));
  app.post({ type: 'configure', exporting: false });
  return new Promise((resolve) => copyOfCanvas.toBlob(resolve));
}

export function connectFiles(app: App, scheduler: Scheduler, autosave: Autosave, opener: Opener): void {
  const problem = () => app.ask('state', {}).problem;
  const stem = (): string =>
    problem()
      .title?.replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'lightning';
  const attempt = (what: string, work: () => unknown): void => {
    (async () => await work())().catch((error: Error) => app.notify(`${what}: ${error.message}`, true));
  };

  const exporters: Record<Export, () => Promise<[name: string, content: BlobPart | null, type: string]>> = {
    png: async () => [`${stem()}.png`, await takePng(app), 'image/png'],
    csv: async () => [`${stem()}.csv`, await scheduler.table(), 'text/csv'],
    python: async () => ['lightning_solution.py', await scheduler.code('python'), 'text/x-python'],
    matlab: async () => ['lightning_solution.m', await scheduler.code('matlab'), 'text/x-matlab'],
    async svg() {
      const frame = await scheduler.picture();
      return [
        `${stem()}.svg`,
        frame && writeSvg(frame, app.ask('drawing', {}), problem().title ?? ''),
        'image/svg+xml',
      ];
    },
  };
  const others: Record<Exclude<Action, Export>, () => unknown> = {
    stop: () => scheduler.stop(),
    home: () => autosave.openOwnWork(),
    notices: () => download('lightning-laplace-notices.txt', notices, 'text/plain'),
    save: () =>
      download(`${stem()}.json`, `${JSON.stringify({ format: 1, ...problem() }, null, 2)}\n`, 'application/json'),
    async copyLink() {
      const url = autosave.url();
      await copy(url);
      const long = ' It is very long, so mail and chat may cut it short. A saved file is safer.';
      app.notify(`The link is on the clipboard.${url.length > 30_000 ? long : ''}`);
    },
    async copyEmbed() {
      await copy(
        `<iframe src="${escapeXml(autosave.url(true))}" width="900" height="520" title="Lightning Laplace"></iframe>`,
      );
      app.notify('The embed code is on the clipboard.');
    },
    open: () => opener.chooseFile(),
    simplify: () => opener.simplify(),
  };
  app.on('action', ({ action }) =>
    attempt('That did not work', async () => {
      if (!(action in exporters)) return others[action as keyof typeof others]();
      const [name, content, type] = await exporters[action as Export]();
      if (content === null) throw new Error('there is no solution to export yet');
      download(name, content, type);
    }),
  );
}
