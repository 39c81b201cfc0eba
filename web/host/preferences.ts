// What the page remembers of its user: the chosen look, and the steps of lessons that are done.
import type { App } from './app.js';
import { load, loadList, store } from './storage.js';

/** Follows the system's light or dark until the user chooses. */
export function connectLook(app: App): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const names = ['light', 'dark', 'projector'];
  let chosen = names.indexOf(new URLSearchParams(location.search).get('look') ?? load('look') ?? '');
  const apply = (): void => {
    const look = chosen >= 0 ? chosen : Number(dark.matches);
    document.documentElement.dataset.look = names[look];
    app.post({ type: 'configure', look });
  };
  dark.addEventListener('change', apply);
  app.on('look', ({ look }) => {
    store('look', names[(chosen = look)] ?? '');
    apply();
  });
  apply();
}

export function connectProgress(app: App): void {
  const done = (): string[] => loadList('done', (key) => typeof key === 'string');
  app.on('done', ({ key }) => store('done', JSON.stringify([...new Set([...done(), key])])));
  app.post({ type: 'configure', done: done() });
}
