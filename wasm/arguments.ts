// Checks what JavaScript can get wrong before the core sees it: JSON has no NaN, and Embind coerces silently.
import type { BoundaryPart, PictureOptions, SolveOptions } from './api.js';
import { InputError } from './native.js';

type Rule = (value: unknown) => string | null;

const show = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : String(value));
const expect =
  (what: string, test: (value: unknown) => boolean): Rule =>
  (value) =>
    test(value) ? null : `expected ${what} but found ${show(value)}`;
const oneOf = (...choices: string[]): Rule =>
  expect(choices.map(show).join(' or '), (value) => choices.includes(value as string));
const finite = expect('a finite number', Number.isFinite);
const flag = expect('true or false', (value) => typeof value === 'boolean');
const object = expect('an object', (value) => typeof value === 'object');
const point = expect('a point [x, y]', (v) => Array.isArray(v) && v.length === 2 && v.every(Number.isFinite));
const whole = expect('a whole number', (value) => Number.isInteger(value) && Math.abs(value as number) < 2 ** 31);

function check(path: string, given: object, rules: Record<string, Rule>): void {
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(rules, key)) {
      throw new InputError(`${path}: unknown key "${key}"; the keys are ${Object.keys(rules).join(', ')}`);
    }
    const fault = value === undefined ? null : rules[key]?.(value);
    if (fault) throw new InputError(`${path}.${key}: ${fault}`);
  }
}

export function checkWhole(name: string, value: unknown): void {
  const fault = whole(value);
  if (fault) throw new InputError(`${name}: ${fault}`);
}

export function checkPairs(name: string, xy: ArrayLike<number>): void {
  if (xy?.length % 2 !== 0 || (xy.length > 0 && typeof xy[0] !== 'number')) {
    throw new InputError(`${name}: expected a flat array of x, y pairs, of even length`);
  }
}

/** The loop, the side and the charge, each null where the whole is meant. */
export function readPart(
  of: BoundaryPart | null | undefined,
): [loop: number | null, side: number | null, charge: number | null] {
  if (typeof of !== 'object' && of !== undefined)
    throw new InputError(`quantities: expected {loop, side} but found ${show(of)}`);
  check('quantities', of ?? {}, { loop: whole, side: whole, charge: whole });
  return [of?.loop ?? (of?.side === undefined ? null : 0), of?.side ?? null, of?.charge ?? null];
}

export function optionsToJson(options: SolveOptions): string {
  check('options', options, {
    method: oneOf('auto', 'paper'),
    tolerance: finite,
    warmStart: object,
    experiment: object,
    checkResonance: flag,
    onStep: expect('a function', (value) => value === null || typeof value === 'function'),
  });
  const { method, tolerance, checkResonance } = options;
  const experiment = options.experiment ?? {};
  check('experiment', experiment, {
    sigma: finite,
    clustering: oneOf('tapered', 'uniform'),
    poles: whole,
    degree: whole,
    tilt: finite,
    shift: finite,
    polynomial: oneOf('monomials', 'arnoldi'),
    conditioning: flag,
  });
  if (method !== 'paper' && Object.keys(experiment).length > 0) {
    throw new InputError('options.experiment: experiments need method "paper"');
  }
  return JSON.stringify({ method, tolerance, experiment, checkResonance });
}

export function pictureToJson(options: PictureOptions): string {
  const { center = null, pixel = null, width = null, height = null } = options;
  const { offset = [0, 0], quantity = 'u', fieldLines = false, streamlines = false, direct = false } = options;
  check(
    'picture',
    { ...options, center, pixel, width, height },
    {
      center: point,
      offset: point,
      pixel: finite,
      width: whole,
      height: whole,
      quantity: expect('the name of a field', (value) => typeof value === 'string' && value !== ''),
      fieldLines: flag,
      streamlines: flag,
      direct: flag,
      against: expect('a solution', (value) => typeof value === 'object'),
      pole: whole,
      lens: expect('{apex, decade}', (value) => {
        const { apex, decade } = (value ?? {}) as Record<string, unknown>;
        return Array.isArray(apex) && apex.length === 2 && [...(apex as unknown[]), decade].every(Number.isFinite);
      }),
      reuse: expect('a Float32Array', (value) => value instanceof Float32Array),
    },
  );
  const { pole, lens } = options;
  return JSON.stringify({
    center,
    offset,
    pixel,
    width,
    height,
    fieldLines,
    streamlines,
    direct,
    quantity,
    pole,
    lens,
  });
}

export function problemToJson(problem: unknown): string {
  const paths = new Map<unknown, string>();
  const json = JSON.stringify(problem, function (this: unknown, key, value: unknown) {
    const parent = paths.get(this) ?? '';
    const path = Array.isArray(this) ? `${parent}[${key}]` : [parent, key].filter(Boolean).join('.');
    if (typeof value === 'function' || (typeof value === 'number' && !Number.isFinite(value))) {
      const found = typeof value === 'function' ? 'a function; write a formula as text' : value;
      throw new InputError(`${path}: expected a finite number but found ${found}`);
    }
    const plain = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
    if (typeof plain === 'object') paths.set(plain, path);
    return plain;
  }) as string | undefined;
  return json ?? 'null';
}
