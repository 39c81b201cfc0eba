// The link in the address bar, and the autosave.
import type { App } from './app.js';
import type { Report } from './messages.js';
import { Shelf } from './shelf.js';
import { load, store } from './storage.js';

/** Milliseconds. Browsers limit how often the address may change. */
const DELAY = 300;
/** Characters. Browsers cut a longer address short, or refuse it. */
const LONGEST_ADDRESS = 1e6;

/**
 * Every scene goes to the address, which keeps it through a reload; the history entry remembers whose it is. Only the
 * user's own work goes to the autosave. A preset or a link goes to the shelf once it has been edited.
 */
export class Autosave {
  private readonly shelf: Shelf;
  private latest: Report | null = null;
  private ownTitle = '';
  private timer = 0;
  private warned = false;

  /** The scene that the page opened with has nothing to keep, until it changes. */
  private unkept = false;

  constructor(
    private readonly app: App,
    private readonly embedded: boolean,
  ) {
    this.shelf = new Shelf(app);
    app.on('link', (report) => {
      if (report.opening !== this.latest?.opening) this.keep();
      this.unkept = this.latest !== null && !embedded;
      this.latest = report;
      if (report.own) this.ownTitle = report.title;
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.save(), DELAY);
    });
    app.on('shelve', () => {
      this.keep();
      const saved = embedded ? null : load('autosave');
      if (saved) this.shelf.put(`before ${this.latest?.opening}`, this.ownTitle, saved);
    });
    window.addEventListener('hashchange', () => this.openAddress());
    window.addEventListener('pagehide', () => this.save());
    document.addEventListener('visibilitychange', () => document.hidden && this.save());
  }

  /** Throws if the scene is too large for one. */
  url(embed = false): string {
    if (!this.fitsAddress())
      throw new Error('this shape is too large for a link. Choose File, then Save, and share the file');
    return `${location.href.replace(/[?#].*/, '')}${embed ? '?embed' : ''}#${this.latest?.link ?? ''}`;
  }

  openAddress(): void {
    const fragment = location.hash.slice(1);
    const own = (history.state as { own?: boolean } | null)?.own === true;
    if (fragment) {
      const fault = this.tryToOpen(fragment, !own && fragment !== load('autosave'));
      if (!fault) return;
      if (!this.latest) this.openOwnWork();
      return this.app.notify(`This link is damaged: ${fault}. Ask for it again.`, true);
    }
    this.openOwnWork();
  }

  openOwnWork(): void {
    this.keep();
    const saved = this.embedded ? null : load('autosave');
    const fault = saved && this.tryToOpen(saved, false);
    if (saved && !fault) return;
    this.tryToOpen(undefined, false);
    if (!saved) return;
    store('unreadable', saved);
    this.app.notify(`Your autosave could not be read: ${fault}. A copy of it has been kept.`, true);
  }

  /** Returns what is wrong with the link, or null. */
  private tryToOpen(link: string | undefined, visiting: boolean): string | null {
    try {
      this.app.tell({ type: 'open', link, visiting });
      return null;
    } catch (error) {
      return (error as Error).message;
    }
  }

  private fitsAddress(): boolean {
    return (this.latest?.link.length ?? 0) <= LONGEST_ADDRESS;
  }

  private keep(): void {
    if (!this.unkept || !this.latest) return;
    this.unkept = false;
    const { link, own, edited, opening, title } = this.latest;
    if (!own && edited) this.shelf.put(String(opening), title, link);
    if (!own || store('autosave', link) || this.warned) return;
    this.warned = true;
    this.app.notify(
      `Autosave is off, because this browser's storage is full or blocked. ${
        this.fitsAddress()
          ? 'The address still holds your work.'
          : 'A shape this large needs a file: choose File, then Save.'
      }`,
      true,
    );
  }

  private save(): void {
    if (!this.unkept || !this.latest) return;
    try {
      history.replaceState({ own: this.latest.own }, '', `#${this.fitsAddress() ? this.latest.link : ''}`);
    } catch {
      // A sandbox may forbid it. "Copy link" still works.
    }
    this.keep();
  }
}
