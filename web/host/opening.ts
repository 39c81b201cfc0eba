// Opening what is chosen, dropped or pasted, with the reader's notes and the choices that they leave.
import type { ReadOptions } from '../../wasm/api.js';
import type { App } from './app.js';
import type { Helper } from './worker_link.js';

/** One byte over the reader's limit, which it then names. */
const MOST_BYTES = 4 * 2 ** 20 + 1;
/** Few enough to solve in a second or two. */
const SIMPLE_SIDES = 400;
const MOST_NOTES = 4;

type Content = string | Uint8Array;
type Choice = ReadOptions & { inside?: boolean; all?: boolean };
type Offer = [label: string, choice: Choice];

export interface Opener {
  chooseFile(): void;
  /** The problem on screen. */
  simplify(): Promise<void>;
}

/** The text of a lesson: a JSON object with steps, which no problem or shape has. */
function asLesson(content: Content): string | null {
  const utf16 = typeof content !== 'string' && { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[content[0] ?? 0];
  const text = typeof content === 'string' ? content : new TextDecoder(utf16 || 'utf-8').decode(content);
  if (!/(?<!\\)"steps"\s*:\s*\[/.test(text) || /"coordinates"\s*:/.test(text)) return null;
  const line = text.split('\n').findIndex((each) => each.includes('\uFFFD')) + 1;
  if (line > 0) throw new Error(`line ${line} has a character that is not UTF-8; save the lesson as UTF-8`);
  return text;
}

export function connectOpening(app: App, helper: Helper): Opener {
  let accept: (index: number) => void = () => undefined;
  app.on('offer', ({ index }) => accept(index));

  /** With `instead`, it takes the place of another reading of the same file, as one step of undo. */
  async function read(name: string, content: Content, choice: Choice, instead: boolean): Promise<void> {
    const offer = (text: string, offers: Offer[], error: boolean): void => {
      accept = (index) => void read(name, content, { ...choice, ...offers[index]?.[1] }, instead || !error);
      app.notify(
        text,
        error,
        offers.map(([label]) => label),
      );
    };
    const simplify: Offer = ['Simplify', { simplify: SIMPLE_SIDES }];
    try {
      const { problem, wing, notes, shapes, geographic } = await helper.call('inspect', { content, options: choice });
      const flies = wing !== null && !choice.inside;
      // A bare shape would take over the stream, and be a wing again.
      app.tell({ type: 'open', problem: flies ? wing : wing ? { ...problem, dirichlet: 'x^2' } : problem, instead });
      const sides = [problem, ...(problem.holes ?? [])].reduce((sum, loop) => sum + (loop.vertices?.length ?? 1), 0);
      const offers: Offer[] = [];
      if (flies) {
        notes.push('It is shown as a smooth wing with a sharp trailing edge, in a stream.');
        offers.push(['Solve inside it', { inside: true }]);
      }
      if (shapes > 1) offers.push(['Next shape', { pick: ((choice.pick ?? 0) + 1) % shapes }]);
      if (geographic && !choice.project) offers.push(['Project', { project: true }]);
      if (sides > 2 * SIMPLE_SIDES && !choice.simplify && !flies) {
        notes.push(`With ${sides} sides, it will take a while to solve.`);
        offers.push(simplify);
      }
      const hidden = notes.length - MOST_NOTES;
      const text = hidden > 0 && !choice.all ? notes.slice(-MOST_NOTES) : notes;
      if (text !== notes) offers.push([`${hidden} more ${hidden > 1 ? 'notes' : 'note'}`, { all: true }]);
      if (notes.length > 0) offer(text.join(' '), offers, false);
    } catch (error) {
      const { message } = error as Error;
      offer(`Could not open ${name}: ${message}`, message.endsWith('simplify the outline') ? [simplify] : [], true);
    }
  }

  async function open(name: string, load: () => Promise<Content> | Content): Promise<void> {
    try {
      const content = await load();
      const lesson = asLesson(content);
      if (lesson) app.tell({ type: 'open', lesson });
      else await read(name, content, {}, false);
    } catch (error) {
      app.notify(`Could not open ${name}: ${(error as Error).message}`, true);
    }
  }

  function openFile(file: File | undefined): void {
    if (file) void open(file.name, async () => new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()));
  }

  function openTransfer(data: DataTransfer | null, name: string): void {
    // A spreadsheet puts a picture of the cells beside their text.
    const text = data?.getData('text/plain') ?? '';
    if (!text.trim() || text.startsWith('file:')) return openFile(data?.files[0]);
    const link = /^\s*(?:https?|file):\S*#(\S+)\s*$/.exec(text)?.[1];
    if (!link) return void open(name, () => text.slice(0, MOST_BYTES));
    try {
      app.tell({ type: 'open', link });
    } catch (error) {
      app.notify(`This link is damaged: ${(error as Error).message}`, true);
    }
  }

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

  return {
    chooseFile() {
      const chooser = Object.assign(document.createElement('input'), { type: 'file' });
      chooser.addEventListener('change', () => openFile(chooser.files?.[0]));
      chooser.click();
    },
    simplify: () => read('this shape', JSON.stringify(app.ask('state', {}).problem), { simplify: SIMPLE_SIDES }, false),
  };
}
