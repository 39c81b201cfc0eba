// Earlier work: what New or a file replaced, and presets or links that the user edited.
import type { App } from './app.js';
import { loadList, store } from './storage.js';

const MOST = 6;

interface Entry {
  /** An entry is rewritten while the same scene is being edited. */
  id: string;
  name: string;
  link: string;
}

const isEntry = (entry: unknown): entry is Entry =>
  ['id', 'name', 'link'].every((key) => typeof (entry as Record<string, unknown> | null)?.[key] === 'string');

export class Shelf {
  private readonly visit = String(Date.now());
  private entries = loadList('shelf', isEntry);

  constructor(private readonly app: App) {
    app.on('unshelve', ({ index }) => {
      try {
        app.tell({ type: 'open', link: this.entries[index]?.link ?? '', visiting: true });
      } catch (error) {
        app.notify(`That work could not be read: ${(error as Error).message}.`, true);
      }
    });
    this.show();
  }

  put(key: string, title: string, link: string): void {
    const id = `${this.visit} ${key}`;
    const when = new Date().toLocaleString('en-GB', {
      day: 'numeric',
      month: 'short',
      hour: '2-digit',
      minute: '2-digit',
    });
    const others = loadList('shelf', isEntry).filter((entry) => entry.id !== id && entry.link !== link);
    this.entries = [{ id, name: `${title.slice(0, 40) || 'Untitled'}, ${when}`, link }, ...others].slice(0, MOST);
    store('shelf', JSON.stringify(this.entries));
    this.show();
  }

  private show(): void {
    this.app.post({ type: 'configure', shelf: this.entries.map(({ name }) => name) });
  }
}
