// Files and the clipboard: opening, dropping, pasting, saving and exporting.
import notices from 'text:notices';

import type { App } from './app.js';
import type { Autosave } from './autosave.js';
import type { Action, Box, Export } from './messages.js';
import type { Scheduler } from './scheduler.js';
import { escapeXml, writeSvg } from './svg.js';
import type { Helper } from './worker_link.js';

/** One byte over the reader's limit, which it then names. */
const MOST_BYTES = 4 * 2 ** 20 + 1;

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

/** The text of a lesson: a JSON object with steps, which no problem or shape has. */
function asLesson(content: string | Uint8Array): string | null {
  const utf16 = typeof content !== 'string' && { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[content[0] ?? 0];
  const text = typeof content === 'string' ? content : new TextDecoder(utf16 || 'utf-8').decode(content);
  if (!/(?<!\\)"steps"\s*:\s*\[/.test(text) || /"coordinates"\s*:/.test(text)) return null;
  const line = text.split('\n').findIndex((each) => each.includes('\uFFFD')) + 1;
  if (line > 0) throw new Error(`line ${line} has a character that is not UTF-8; save the lesson as UTF-8`);
  return text;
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

export function connectFiles(app: App, scheduler: Scheduler, helper: Helper, autosave: Autosave): void {
  const problem = () => app.ask('state', {}).problem;
  const stem = (): string =>
    problem()
      .title?.replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'lightning';
  const attempt = (what: string, work: () => unknown): void => {
    (async () => await work())().catch((error: Error) => app.notify(`${what}: ${error.message}`, true));
  };

  const open = (name: string, content: () => Promise<string | Uint8Array> | string): void =>
    attempt(`Could not open ${name}`, async () => {
      const given = await content();
      const lesson = asLesson(given);
      app.tell(lesson ? { type: 'open', lesson } : { type: 'open', problem: await helper.call('read', given) });
    });
  const openFile = (file: File | undefined): void =>
    file && open(file.name, async () => new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
  const openTransfer = (data: DataTransfer | null, name: string): void => {
    // A spreadsheet puts a picture of the cells beside their text.
    const text = data?.getData('text/plain') ?? '';
    if (!text.trim() || text.startsWith('file:')) return openFile(data?.files[0]);
    const link = /^\s*(?:https?|file):\S*#(\S+)\s*$/.exec(text)?.[1];
    if (link) attempt('This link is damaged', () => app.tell({ type: 'open', link }));
    else open(name, () => text.slice(0, MOST_BYTES));
  };
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (event.target instanceof HTMLInputElement && !event.dataTransfer?.files.length) return;
    event.preventDefault();
    openTransfer(event.dataTransfer, 'the dropped text');
  });
  window.addEventListener(
    'paste',
    (event) => event.target instanceof HTMLInputElement || openTransfer(event.clipboardData, 'the pasted text'),
  );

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
    open() {
      const chooser = Object.assign(document.createElement('input'), { type: 'file' });
      chooser.addEventListener('change', () => openFile(chooser.files?.[0]));
      chooser.click();
    },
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
