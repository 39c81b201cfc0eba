// The messages between this host and the C++ app.
import type { PictureOptions, Point, Pole, Problem, Step } from '../../wasm/api.js';
import type { Calls, Costly, Fault, Job, Traces, ViewRequest } from '../../wasm/protocol.js';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Action = 'stop' | 'copyLink' | 'copyEmbed' | 'open' | 'save' | 'home' | 'notices' | 'simplify' | Export;
export type Export = 'png' | 'svg' | 'csv' | 'python' | 'matlab';

/** The scene on screen, and whose it is. */
export interface Report {
  link: string;
  /** False in a preset, a lesson or someone's link. */
  own: boolean;
  /** Whether its problem has changed since it was opened. */
  edited: boolean;
  /** Counts the scenes opened. */
  opening: number;
  title: string;
}

/** In hertz; a share of full loudness; and the seconds in which it fades by a factor e. */
export type Tone = [frequency: number, loudness: number, decay: number];

export type FromApp =
  | { type: 'solve'; job: Job; viewRequest: ViewRequest }
  | { type: 'viewRequest'; viewRequest: ViewRequest }
  | { type: 'points'; points: Point[] }
  | { type: 'dye'; xy: number[]; time: number }
  | ({ type: 'link' } & Report)
  | { type: 'sound'; tones: Tone[] }
  | { type: 'shelve' }
  | { type: 'unshelve' | 'offer'; index: number }
  | { type: 'done'; key: string }
  | { type: 'thumbnail'; thumbnail: number; job: Parameters<Calls['thumbnail']>[0] }
  | { type: 'action'; action: Action }
  | { type: 'look'; look: number }
  | { type: 'say' | 'status'; text: string }
  | { type: 'beginEntry'; label: string; text: string; box: Box; scale: number }
  | { type: 'moveEntry'; box: Box }
  | { type: 'judgeEntry'; valid: boolean }
  | { type: 'endEntry' };

/** Positions are in CSS pixels of the window. */
export type ToApp =
  | { type: 'move'; x: number; y: number; touch: boolean }
  | { type: 'button'; button: number; down: boolean }
  | { type: 'wheel'; notches: number }
  | { type: 'pinch'; x: number; y: number; dx: number; dy: number; factor: number }
  | { type: 'key'; key: string; command: boolean; shift: boolean }
  | { type: 'typed'; text: string }
  | { type: 'leave' | 'abandon' | 'entryEnded' | 'stopped' | 'restoreGraphics' | 'noThumbnail' }
  | { type: 'resize'; width: number; height: number; ratio: number }
  | {
      type: 'configure';
      look?: number;
      embedded?: boolean;
      exporting?: boolean;
      motion?: boolean;
      lecture?: boolean;
      /** The names of earlier work, and the keys of the steps of lessons that have been done. */
      shelf?: string[];
      done?: string[];
    }
  | { type: 'notice'; text: string; error?: boolean; offers?: string[] }
  | { type: 'open'; link?: string; problem?: Problem; lesson?: string; visiting?: boolean; instead?: boolean }
  | { type: 'fault'; job: number; fault: Fault }
  | { type: 'stages'; job: number; stages: Step[]; complete: boolean }
  | ({ type: 'costly'; job: number } & Costly)
  | { type: 'dye'; xy: number[] }
  | { type: 'values'; points: Point[]; texts: string[] };

/** What a picture is of. */
export type PictureMessage = { view: PictureOptions } & (
  | { thumbnail: number }
  | { job: number; shape: number }
  | { job: number; compared: boolean; texel: number }
  | { job: number; compared: boolean; magnified: boolean; final: boolean; summary?: object; traces: Traces }
);

export interface PageState {
  problem: Problem;
  solving: boolean;
  converged: boolean;
  /** Infinite while nothing is solved. */
  error: number;
  poles: Pole[];
  message: string;
}

/** The picture's outline, poles and colours, in CSS pixels of the canvas. */
export interface Drawing {
  loops: { bounds: boolean; sides: { kind: number; points: number[] }[] }[];
  bounded: boolean;
  poles: number[];
  low: number;
  high: number;
  step: number;
  phase: number;
  /** Of what the colours show. */
  symbol: string;
  /** Red is the low byte. */
  palette: number[];
}

/** Messages that have an answer. */
export interface Questions {
  state: [object, Omit<PageState, 'poles' | 'error'> & { error: number | null }];
  widget: [{ label: string }, Box | null];
  toScreen: [{ point: Point }, Point];
  drawing: [object, Drawing];
}
