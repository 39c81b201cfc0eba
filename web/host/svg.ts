// The picture as SVG, with its contours as paths.
import { contours } from 'd3-contour';

import type { Frame } from '../../wasm/protocol.js';
import type { Drawing } from './messages.js';

/** By ConditionKind. */
const DASHES = ['none', '2 3', '9 5', '12 3 2 3', '1 5', 'none', '9 5', '2 3', '1 5', '12 3 2 3'];
const BAR_WIDTH = 110;

export function escapeXml(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]|\p{Cs}/gu, ' ').replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

function path(flat: ArrayLike<number>, start = 'M'): string {
  let text = '';
  for (let k = 0; k < flat.length; k += 2)
    text += `${k === 0 ? start : 'L'}${flat[k]?.toFixed(2)} ${flat[k + 1]?.toFixed(2)}`;
  return text;
}

export function writeSvg({ picture, view }: Frame, drawing: Drawing, title: string): string {
  const { width, height } = view;
  const { low, high, step, phase, palette } = drawing;
  const colour = (value: number): string => {
    const abgr = palette[Math.round(255 * Math.min(Math.max((value - low) / (high - low), 0), 1))] ?? 0;
    return `rgb(${abgr & 255},${(abgr >> 8) & 255},${(abgr >> 16) & 255})`;
  };
  const first = Math.floor(low / step);
  const levels = Array.from({ length: Math.min(Math.ceil(high / step) - first, 100) }, (_, k) => (first + k) * step);
  const isMap = picture.shading === 'disk';
  const values = Array.from(picture.values, (real, i) => {
    const imag = picture.imag?.[i];
    if (imag === undefined) return real;
    return isMap ? 1 - Math.hypot(real, imag) : real * Math.cos(phase) + imag * Math.sin(phase);
  });
  const tracer = contours().size([width, height]);
  const bands = levels.slice(1).map((level) => {
    const rings = tracer.contour(values, level - picture.base).coordinates.flat();
    const d = rings.map((ring) => `${path(ring.filter((_, k) => k % 2 === 0 || ring.length < 40).flat())}Z`).join('');
    return (
      d &&
      `<path class="contour" data-level="${Number(level.toPrecision(15))}" fill="${colour(level + step / 2)}" d="${d}"/>`
    );
  });

  const frame = `M0 0H${width}V${height}H0Z`;
  const loops = drawing.loops.filter((loop) => loop.bounds && loop.sides.length > 0);
  const domain = loops.map(
    ({ sides }) => `${sides.map((side, k) => path(side.points, k === 0 ? 'M' : 'L')).join('')}Z`,
  );
  const poles = drawing.poles.flatMap((x, k) =>
    k % 2 ? [] : [`<circle cx="${x.toFixed(2)}" cy="${drawing.poles[k + 1]?.toFixed(2)}" r="3"/>`],
  );
  const band = (0.6 * height) / levels.length;
  const bar = levels.map((level, k) => {
    const y = 0.8 * height - k * band;
    const label =
      k % Math.ceil(levels.length / 8) === 0
        ? `<text x="${width + 28}" y="${(y + 4).toFixed(1)}">${Number(level.toPrecision(13))}</text>`
        : '';
    return `<rect x="${width + 8}" y="${(y - band).toFixed(1)}" width="14" height="${(band + 0.5).toFixed(1)}" fill="${colour(level + step / 2)}"/>${label}`;
  });
  const name = escapeXml(`${picture.shading === 'modulus' ? 'log10 ' : ''}${drawing.symbol}`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width + BAR_WIDTH} ${height}" font-family="sans-serif" font-size="12">`,
    `<title>${escapeXml(title || 'Lightning Laplace')}</title>`,
    `<clipPath id="view"><path d="${frame}"/></clipPath>`,
    `<clipPath id="domain"><path clip-rule="evenodd" d="${drawing.bounded ? '' : frame}${domain.join('')}"/></clipPath>`,
    '<g clip-path="url(#view)">',
    '<g clip-path="url(#domain)" fill-rule="evenodd" stroke="#fff" stroke-opacity="0.45" stroke-width="0.8">',
    `<path stroke="none" fill="${colour((levels[0] ?? low) + step / 2)}" d="${frame}"/>`,
    ...bands.filter(Boolean),
    ...picture.fieldLines.map(
      (line) => `<path class="field-line" fill="none" stroke-opacity="0.9" d="${path(line)}"/>`,
    ),
    '</g>',
    '<g class="outline" fill="none" stroke="#1a1f2e" stroke-width="2" stroke-linecap="round">',
    ...drawing.loops.flatMap(({ sides }) =>
      sides.map((side) => `<path stroke-dasharray="${DASHES[side.kind]}" d="${path(side.points)}"/>`),
    ),
    '</g>',
    `<g class="poles" fill="#e0222e">${poles.join('')}</g>`,
    '</g>',
    `<g class="colour-bar"><text x="${width + 8}" y="${(0.2 * height - 10).toFixed(1)}">${name}</text>${bar.join('')}</g>`,
    '</svg>\n',
  ].join('\n');
}
