// The link in the address bar, the autosave, and the chosen look.
import type { App } from './app.js';

const AUTOSAVE = 'lightning-laplace.autosave';
const RESCUED = 'lightning-laplace.unreadable';
const LOOK = 'lightning-laplace.look';

/** Milliseconds. Browsers limit how often the address may change. */
const DELAY = 300;

function load(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function store(key: string, value: string): boolean {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

/**
 * The user's own work goes to the autosave and the address. Work that began from a link goes to the address alone,
 * which keeps it through a reload and leaves the autosave as it was. The history entry remembers which it is.
 */
export class Autosave {
  private link = '';
  private visiting = false;
  private timer = 0;
  private warned = false;

  /** The link of a scene as it was opened. Until that changes there is nothing to keep. */
  private untouched: string | null = null;

  constructor(
    private readonly app: App,
    private readonly embedded: boolean,
  ) {
    app.on('link', ({ link }) => {
      this.link = link;
      this.untouched ??= link;
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.save(), DELAY);
    });
    window.addEventListener('hashchange', () => this.openAddress());
    window.addEventListener('pagehide', () => this.save());
    document.addEventListener('visibilitychange', () => document.hidden && this.save());
  }

  url(embed = false): string {
    return `${location.href.replace(/[?#].*/, '')}${embed ? '?embed' : ''}#${this.link}`;
  }

  openAddress(): void {
    const fragment = location.hash.slice(1);
    const own = (history.state as { own?: boolean } | null)?.own === true;
    if (fragment) {
      const fault = this.tryToOpen(fragment, !own && fragment !== load(AUTOSAVE));
      if (!fault) return;
      if (!this.link) this.openOwnWork();
      return this.app.notify(`This link is damaged: ${fault}. Ask for it again.`, true);
    }
    this.openOwnWork();
  }

  openOwnWork(): void {
    const saved = this.embedded ? null : load(AUTOSAVE);
    const fault = saved && this.tryToOpen(saved, false);
    if (saved && !fault) return;
    this.tryToOpen(undefined, false);
    if (!saved) return;
    store(RESCUED, saved);
    this.app.notify(`Your autosave could not be read: ${fault}. A copy of it has been kept.`, true);
  }

  /** Returns what is wrong with the link, or null. */
  private tryToOpen(link: string | undefined, visiting: boolean): string | null {
    try {
      this.app.post({ type: 'open', link, visiting });
    } catch (error) {
      return (error as Error).message;
    }
    // The address has already changed, so only the autosave can take what was still unsaved.
    if (this.timer && !this.visiting && !this.embedded && this.link !== this.untouched) store(AUTOSAVE, this.link);
    clearTimeout(this.timer);
    this.visiting = visiting;
    this.untouched = this.link ? '' : null;
    this.app.tell({ type: 'configure' });
    return null;
  }

  private save(): void {
    if (!this.timer || this.embedded || this.link === this.untouched) return;
    clearTimeout(this.timer);
    [this.timer, this.untouched] = [0, ''];
    try {
      history.replaceState({ own: !this.visiting }, '', `#${this.link}`);
    } catch {
      // A sandbox may forbid it. "Copy link" still works.
    }
    if (this.visiting || store(AUTOSAVE, this.link) || this.warned) return;
    this.warned = true;
    this.app.notify(
      "Autosave is off, because this browser's storage is full or blocked. The address still holds your work.",
      true,
    );
  }
}

/** Follows the system's light or dark until the user chooses. */
export function connectLook(app: App): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const names = ['light', 'dark', 'projector'];
  let chosen = names.indexOf(new URLSearchParams(location.search).get('look') ?? load(LOOK) ?? '');
  const apply = (): void => {
    const look = chosen >= 0 ? chosen : Number(dark.matches);
    document.documentElement.dataset.look = names[look];
    app.post({ type: 'configure', look });
  };
  dark.addEventListener('change', apply);
  app.on('look', ({ look }) => {
    store(LOOK, names[(chosen = look)] ?? '');
    apply();
  });
  apply();
}
