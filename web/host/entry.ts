// A real input over the text field being edited. It brings the on-screen keyboard, the clipboard, dead keys and AltGr.
import type { App } from './app.js';
import type { Box } from './messages.js';

export function connectEntry(app: App, input: HTMLInputElement): void {
  let original = '';
  const place = ({ x, y, width, height }: Box): void => {
    Object.assign(input.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  };
  const close = (): void => {
    if (input.hidden) return;
    const hadFocus = document.activeElement === input;
    input.hidden = true;
    if (hadFocus) app.canvas.focus({ preventScroll: true });
    app.tell({ type: 'entryEnded' });
  };

  app.on('beginEntry', ({ label, text, box, scale }) => {
    input.value = original = text;
    input.ariaLabel = label;
    input.ariaInvalid = 'false';
    input.style.setProperty('--scale', String(scale));
    place(box);
    input.hidden = false;
    input.focus({ preventScroll: true });
    input.select();
  });
  app.on('moveEntry', ({ box }) => place(box));
  app.on('judgeEntry', ({ valid }) => (input.ariaInvalid = String(!valid)));
  app.on('endEntry', close);
  input.addEventListener('input', () => app.tell({ type: 'typed', text: input.value }));
  input.addEventListener('blur', () => document.hasFocus() && close());
  input.addEventListener('keydown', (event) => {
    if (event.isComposing || !['Enter', 'Escape', 'Tab'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape' && input.value !== original) app.tell({ type: 'typed', text: original });
    close();
    if (event.key === 'Tab') app.tell({ type: 'key', key: 'Tab', command: false, shift: event.shiftKey });
  });
}
