// The browser's storage, which may be full, blocked, or hold anything.
const PREFIX = 'lightning-laplace.';

export function load(key: string): string | null {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

export function store(key: string, value: string): boolean {
  try {
    localStorage.setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}

/** The entries that pass a test, of a list stored as JSON. */
export function loadList<T>(key: string, isEntry: (entry: unknown) => entry is T): T[] {
  try {
    return (JSON.parse(load(key) ?? '[]') as unknown[]).filter(isEntry);
  } catch {
    return [];
  }
}
