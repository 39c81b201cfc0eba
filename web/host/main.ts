// Starts the page: checks the browser, unpacks the two modules, and connects the app to the outside.
import factory from 'built:page.js';
import boldFont from 'packed:bold.ttf';
import iconFont from 'packed:icons.ttf';
import regularFont from 'packed:regular.ttf';
import content from 'text:content';

import { instantiate, unpack } from '../../wasm/instantiate.js';
import { App, answerOf, type NativeApp } from './app.js';
import { connectEntry } from './entry.js';
import { connectFiles } from './files.js';
import { connectInput } from './input.js';
import { Autosave } from './autosave.js';
import { connectOpening } from './opening.js';
import { connectLook, connectProgress } from './preferences.js';
import { makePageApi, type Parts } from './page_api.js';
import { Scheduler } from './scheduler.js';
import { connectSound } from './sound.js';
import { UPDATE, compile } from './webassembly.js';
import { Helper } from './worker_link.js';
import { findSpawn, warnOfPauses } from './workers.js';

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

async function startApp(module: WebAssembly.Module): Promise<App> {
  const [regular, bold, icons] = [await unpack(regularFont), await unpack(boldFont), await unpack(iconFont)];
  const native = await instantiate<NativeApp>(factory, module);
  const app = new App(native, element('canvas'));
  if (!answerOf<boolean>(native.start(regular, bold, icons, content, app.receive))) {
    throw new Error(`This page needs WebGL 2, which this browser lacks or has turned off. ${UPDATE}`);
  }
  document.fonts.add(new FontFace('Lightning', regular));
  return app;
}

async function start(): Promise<Parts> {
  const [[solver, page], { spawn, inBackground }] = await Promise.all([compile(), findSpawn()]);
  const app = await startApp(page);
  const query = new URLSearchParams(location.search);
  const [embedded, lecture] = [query.has('embed'), query.has('lecture')];
  const scheduler = new Scheduler(app, spawn, solver);
  const helper = new Helper(spawn, solver);
  const autosave = new Autosave(app, embedded);

  app.on('status', ({ text }) => (element('status').textContent = text));
  app.on('say', ({ text }) => (element('spoken').textContent = text));
  app.on('thumbnail', ({ thumbnail, job }) => {
    helper.call('thumbnail', job).then(
      (picture) => app.showPicture({ thumbnail, view: job.view }, picture),
      () => app.post({ type: 'noThumbnail' }), // a card with no picture still opens its problem
    );
  });
  app.post({ type: 'configure', embedded, lecture, motion: !matchMedia('(prefers-reduced-motion: reduce)').matches });
  connectLook(app);
  connectSound(app);
  connectEntry(app, element('entry'));
  connectFiles(app, scheduler, autosave, connectOpening(app, helper));
  if (!inBackground) warnOfPauses(app);
  connectInput(app, embedded);
  autosave.openAddress();
  if (!embedded) connectProgress(app);
  element('splash').hidden = true;
  if (!embedded && window === window.top) app.canvas.focus();
  return { app, scheduler, helper };
}

const lightning = makePageApi(start());
lightning.ready.catch((error: Error) => {
  element('splash').hidden = false;

  element('splash-text').textContent = error.message;
});
Object.assign(window, { lightning });
