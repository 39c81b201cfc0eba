// Each kind of shape file, against areas worked out by hand.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { createSolver } from '../../dist/lightning.mjs';
import { coast } from '../support/large_problems.mjs';
import { assertShape, solveLevel, svg } from '../support/shapes.mjs';

const solver = await createSolver();
const { PI } = Math;
const each = (cases) =>
  cases.forEach(([content, expected, options]) => assertShape(solver, content, expected, options));
const refuses = (cases) =>
  cases.forEach(([content, message]) => assert.throws(() => solver.read(content), { name: 'InputError', message }));

const TEE = '<path d="M1 1H7V3H5V9H3V3H1Z"/>';
const FRAME = '<rect x="1" y="1" width="12" height="10" fill="none" stroke="navy"/>';
const lines = (...paths) => `<g fill="none" stroke="black">${paths.map((d) => `<path d="${d}"/>`).join('')}</g>`;

// prettier-ignore
test('SVG: what is not painted is not the shape', () => each([
  [svg(TEE), { area: 24, sides: 8, note: null }],
  ...['fill="none"', 'fill="#0000"', 'opacity="0"', 'visibility="hidden"', 'style="fill:#fff;fill-opacity:.01"', 'fill="rgb(100%,100%,100%)"', 'fill="#eee"']
    .map((paint) => [svg(`<rect width="20" height="20" ${paint}/>${TEE}`), { area: 24, note: /Skipped/ }]),
  [svg(`<rect width="100%" height="100%" fill="#123"/><g fill="white">${TEE}</g>`), { area: 24, note: /white/ }],
  [svg(`${TEE}<rect x="30" width="90" height="90"/><text>A</text>`), { area: 24, note: /off the page/ }],
  [`<!DOCTYPE svg [<!ENTITY gone "display:none">]>${svg(`<rect style="&gone;" width="19" height="19"/>${TEE}`)}`, { area: 24 }],
  [svg(`${TEE}<path d="M10 1h2v2`).replace('</svg>', ''), { area: 24, note: /line 1: the XML is broken/ }],
]));

// prettier-ignore
test('SVG: overlapping shapes unite, and keep their exact curves', () => each([
  [svg('<rect x="1" y="1" width="6" height="2"/><rect x="3" y="1" width="2" height="8"/>'), { area: 24, sides: 8, note: /united/ }],
  [svg('<circle cx="5" cy="5" r="3"/><circle cx="8" cy="5" r="3"/>'), { area: 12 * PI + 4.5 * Math.sqrt(3), sides: 4 }],
  [svg('<ellipse cx="9" cy="9" rx="6" ry="3"/><rect x="9" width="9" height="19" fill="white"/>'), { area: 9 * PI }],
  [svg('<path d="M1 9Q5 1 9 9Z"/><rect y="8" width="10" height="4" fill="white"/>'), { area: 8 * Math.sqrt(3) }],
  [svg('<rect x="2" y="2" width="6" height="4"/><circle cx="8" cy="4" r="2"/>'), { area: 24 + 2 * PI }],
  [svg('<path d="M1 1H9L1 7Z"/><path d="M9 1V7H1L5 4.000001Z"/>'), { area: 48, within: 1e-6 }],
  [svg(TEE + TEE), { area: 24, sides: 8 }],
  [svg(FRAME + FRAME), { area: 120, note: /twice/ }],
  [svg('<path fill-rule="evenodd" d="M1 1h8v8H1zM3 3h2v2H3z"/>'), { area: 60, holes: 1 }],
  [svg('<path d="M1 1h8v8H1zM3 3h2v2H3z"/>'), { area: 64 }],
  [svg('<rect width="8" height="8"/><circle cx="4" cy="4" r="1" fill="#FFF" stroke="red"/>'), { area: 64 - PI, holes: 1 }],
  [svg('<rect width="2" height="2"/><rect x="2" y="2" width="3" height="3"/>'), { area: 9, note: /2 separate/ }],
  [svg('<rect width="2" height="2"/><rect x="5" width="3" height="3"/>'), { area: 4, note: /number 2/ }, { pick: 1 }],
]));

// prettier-ignore
test('SVG: strokes that meet are joined, and the others are slits', () => each([
  [svg(lines('M1 1H9', 'M9 7V1', 'M1 7H9.001', 'M1 1V7', 'M9 1H1')), { area: 48, within: 2e-4, note: /gap/ }],
  [svg(lines('M1 1H9V7', 'M1 1A5 5 0 0 0 9 7')), { area: 24 + 12.5 * PI }],
  [svg(lines('M2 1V7H8V1', 'M1 1H9')), { area: 36, note: /Skipped 2 open/ }],
  [svg(FRAME + lines('M3 3V7H7')), { area: 120, slits: 1, note: /slit/ }],
  [svg(FRAME + lines('M3 3Q5 9 7 3', 'M9 1V5')), { area: 120, slits: 2 }],
  [svg(FRAME + lines('M3 3H9', 'M6 3V8')), { area: 120, slits: 3 }],
  [svg(FRAME + lines('M1 4H13', 'M0 6H15', 'M15 1V5')), { area: 120, note: /Skipped 3 open/ }],
  [svg(`${FRAME}<circle cx="4" cy="4" r="1"/><polyline points="7 3 9 3 9 5 7 3" fill="none" stroke="red"/>`), { area: 118 - PI, holes: 2, inHole: [4, -4] }],
]));

const dxf = (...groups) => `0\nSECTION\n2\nENTITIES\n${groups.join(' ').replaceAll(' ', '\n')}\n0\nENDSEC\n0\nEOF\n`;
const POLY =
  '8 2 0 0\n0 0 0\n1 6 0\n2 6 6\n3 0 6 # a corner\n4 2 2\n5 3 2\n6 3 4\n7 2 4\n8 0\n0 0 1\n1 1 2\n2 2 3\n3 3 0\n4 4 5\n5 5 6\n6 6 7\n7 7 4\n';

// prettier-ignore
test('DXF and .poly', () => each([
  [dxf('0 LINE 10 -2 20 0 11 2 21 0', '0 ARC 10 0 20 0 40 2 50 0 51 180', '0 CIRCLE 10 0 20 1 40 0.5'), { area: 1.75 * PI, holes: 1, note: null }],
  [dxf('0 CIRCLE 10 0 20 0 40 2', '0 LINE 6 CENTER 10 -1 20 0 11 1 21 0', '0 TEXT 1 hello'), { area: 4 * PI, note: /dashed[^]*TEXT/ }],
  [`${POLY}1\n0 2.5 3\n`, { area: 34, holes: 1, note: null }],
  [`${POLY}0\n`, { area: 36, note: /bound no hole/ }],
]));

// prettier-ignore
test('tables', () => each([
  ['0 0\n3 0\n3 2\n0 2\n1e-7 0', { area: 6, sides: 4, note: /rounding/ }],
  ['x,y\n1,1\n2,1\n2,2\n\n0,0\n5,0\n5,5\n0,5', { area: 24.5, holes: 1, note: /2 loops/ }],
  ['0 0\n1 0\n1 1\n0 1\n\n3 0\n5 0\n5 2\n3 2', { area: 4, note: /largest/ }],
  ['0 0\n1 0\n2 0\n\n2 1\n1 1\n0 1', { area: 2, note: /one loop/ }],
  ['0,0\n5,0\n5,5\n0,5\nNaN,NaN\n1,1\n2,1\n2,2', { area: 24.5, holes: 1 }],
  ['0 0\r5 0\r5 5\r\r0 5\r0 0\r\r1 1\r\r2 1\r2 2\r1 1', { area: 24.5, holes: 1 }],
  ['A,0,0\nB,3,0\nC,3,2\nD,0,2\nTotal,6,4', { area: 6, note: /Total/ }],
  ['0,0,7\n3,0,7\n3,2,7\n0,2,7', { area: 6, note: /z column/ }],
  ['1 0 0 0\n2 3 0 0\n3 3 2 0\n4 0 2 0', { area: 6 }],
  ['x,y,note\n0,0,"two\nlines, 1,2"\n3,0,"a ""b""\n\n5,5"\n3,2,\n0,2,6" nail', { area: 6, sides: 4 }],
  ['name,x,y\n#1,0,0\n#2,3,0\n#3,3,2\n#4,0,2', { area: 6, sides: 4 }],
  ['#1,0,0\nB,3,0\nC,3,2\nD,0,2', { area: 6, sides: 4 }],
  ['0,0\n3,0\n#9,9\n3,2\n0,2', { area: 6, note: /comment/ }],
  ['0,1\n0,0\n3,0\n3,1', { area: 3, note: /as a vertex/ }],
]));

// prettier-ignore
test('pasted code', () => each([
  ['[0, 3, 3 +2j, 2j]', { area: 6, sides: 4, note: null }],
  ['[1 1j -1 -1j]', { area: 2, sides: 4 }],
  ['((0, 0), (3, 0), (3, 2), (0, 2))', { area: 6 }],
  ['import numpy as np\npts = np.array([(0, 0), (3, 0), (3, 2), (0, 2)], float)\nplt.show()', { area: 6, note: /plt.show/ }],
  ['>>> z\narray([0.+0.j, 3.+0.j, 3.+2.j, 0.+2.j])', { area: 6 }],
  ['y = [0 0 2 2];\nx = [0 3 3 0]\';', { area: 6, inHole: [1, 2.5] }],
  ['x = [0 3 3 0]; y = [0 0 2 2]; pgon = polyshape(x, y, \'Simplify\', false);', { area: 6, note: null }],
  ['p = polyshape([0 5 5 0 NaN 1 2 2], [0 0 5 5 NaN 1 1 2])', { area: 24.5, holes: 1 }],
  ['polyshape({[0 5 5 0], [1 2 2]}, {[0 0 5 5], [1 1 2]})', { area: 24.5, holes: 1 }],
  ['polyshape([0 0; 3 0; 3 2; 0 2])', { area: 6 }],
  ['Polygon([(0, 0), (5, 0), (5, 5), (0, 5)], holes=[[(1, 1), (2, 1), (2, 2)]])', { area: 24.5, holes: 1 }],
  ['x <- c(0, 3, 3, 0)\ny <- c(0, 0, 2, 2)', { area: 6 }],
  ['{{0, 1}, {3, 1}, {3, 3}, {0, 3}}', { area: 6, sides: 4 }],
  ['Polygon[{{0, 0}, {2 Pi, 0}, {0, Sqrt[4]}, {-1.*^0, 1/2}}]', { area: 2 * PI + 1 }],
  ['{0, 3, 3 + 2 I, 2 I}', { area: 6 }],
  ['[0 2^3^2 1i]', { area: 32, note: /64, not 512/ }],
  ['[0, 2**3**2, 1j]', { area: 256, note: null }],
]));

const FOIL = { top: '0 0\n0.1 0.05\n0.5 0.07\n1 0\n', bottom: '0 0\n0.1 -0.03\n0.5 -0.01\n1 0\n' };
const SELIG = '1 0\n0.5 0.07\n0.1 0.05\n0 0\n0.1 -.03\n0.5 -.01\n1 0\n';

test('aerofoils, in every layout, and as a wing', () => {
  for (const file of [
    `NACA 63 412\n${SELIG}`,
    `63 412\n${SELIG}`,
    `A foil\n7\n${SELIG}\nMeasured at Re 200000, 12 May\n3 4 5`,
    `A foil\n 4. 4.\n\n${FOIL.top}\n${FOIL.bottom}`,
    `A foil\n${FOIL.top}\n${FOIL.bottom}`,
    `${FOIL.top}${FOIL.bottom}`,
  ]) {
    assertShape(solver, file, { area: 0.056, sides: 6, note: /aerofoil/ });
    const solution = solver.solve(solver.inspect(file).wing);
    const { value } = solution.quantity('liftCoefficient');
    assert.ok(solution.converged && value > 0.55 && value < 1.2, `${value}`);
  }
  const blunt = solver.inspect(`Blunt\n${SELIG.replace('1 0\n', '1 0.002\n').replace(/1 0\n$/, '1 -0.002')}`);
  assert.deepEqual([blunt.problem.vertices.length, blunt.wing.holes[0].vertices[0]], [7, [1, 0]]);
  assert.equal(solver.inspect('1 0\n1 1\n0 1\n0 0').wing, null);
});

test('maps: the largest part, and a projection with the right area', () => {
  const square = (x, y, size) => [[[x, y], [x + size, y], [x + size, y + size], [x, y + size], [x, y]]]; // prettier-ignore
  const islands = JSON.stringify({ type: 'MultiPolygon', coordinates: [square(5, 60, 0.01), square(6, 60, 0.1)] });
  const onSphere = 6371.0088 ** 2 * (PI / 1800) * (Math.sin((60.1 * PI) / 180) - Math.sin(PI / 3));
  each([
    [islands, { area: 0.01, note: /2 separate[^]*plane x and y/ }],
    [islands, { area: onSphere, within: 1e-5, note: /kilometres/ }, { project: true }],
    ['POLYGON((179.95 60,-179.95 60,-179.95 60.1,179.95 60.1))', { area: onSphere, within: 1e-5 }, { project: true }],
    [
      'GEOMETRYCOLLECTION(POINT(1 2),POLYGON((0 0,1 0,0 1,0 0)),POLYGON((5 0,8 0,8 2,5 2,5 0)))',
      { area: 6, note: /1 point/ },
    ],
    ['WKT,name\n"POLYGON ((0 0,3 0,3 2,0 2,0 0))",field', { area: 6 }],
  ]);
  assert.throws(() => solver.read('0 0\n300 0\n0 200', { project: true }), /not a longitude/);
  assert.throws(() => solver.read(islands, { pick: 2 }), /from 0 to 1/);
});

test('JSON in a legacy code page opens, with a note', () => {
  const inCyrillic = [0xc1, 0xee, 0xf0, 0xe0];
  const endingInBackslash = [0x83, 0x5c, 0x83, 0x5c]; // Shift JIS
  for (const name of [inCyrillic, endingInBackslash]) {
    const bytes = Buffer.concat(
      ['{"title":"', name, '","vertices":[[0,0],[3,0],[0,4]]}'].map((part) => Buffer.from(part)),
    );
    assertShape(solver, bytes, { area: 6, note: /not in UTF-8/ });
  }
});

test('an outline beyond the limit is refused, or simplified without crossing itself', () => {
  const vertices = coast(20_000);
  const area = vertices.reduce(
    (sum, [x, y], k) => sum + (vertices.at(k - 1)[0] * y - vertices.at(k - 1)[1] * x) / 2,
    0,
  );
  const table = vertices.join('\n');
  refuses([[table, /20000 sides.*simplify the outline$/]]);
  assertShape(solver, table, { area, within: 1e-2, sides: 200, note: /Simplified/ }, { simplify: 200 });

  const sides = vertices.slice(0, 600).map((_, k) => ({ dirichlet: k < 123 ? 1 : 0 }));
  const thinned = solver.read(JSON.stringify({ vertices: coast(600), sides }), { simplify: 20 });
  assert.deepEqual(thinned.vertices[thinned.sides.findIndex(({ dirichlet }) => dirichlet === 0)], coast(600)[123]);
  assert.ok(solveLevel(solver, { vertices: thinned.vertices }).converged);
});

// prettier-ignore
test('what is not read is refused by name', () => refuses([
  ['SRID=4326;MULTILINESTRING((0 0,1 0,1 1),(2 2,3 2,3 3))', /MULTILINESTRING/],
  ['{"type":"LineString","coordinates":[[0,0],[1,1],[2,0]]}', /LineString/],
  ['{"type":"Topology"}', /TopoJSON/],
  ['lc = 0.1;\nPoint(1) = {0, 0, 0, lc};', /Gmsh/],
  ['solid a\n facet normal 0 0 1', /STL/],
  ['v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3', /OBJ/],
  ['<kml><Placemark/></kml>', /KML/],
  ['%PDF-1.4', /PDF/],
  ['3 2 0 0\n1 0 0\n2 1 0\n3 0 1', /\.node/],
  [POLY.replace('7 7 4', '7 7 9'), /line 18 .*no vertex 9/],
  [dxf('0 LINE 10 zero'), /line 6, the DXF LINE: "zero"/],
  [svg('<rect width="9" height="9" style="clip-path:circle(40%)"/>'), /line 1: clip-path/],
  ['[0.+0.j 1.+0.j ... 1.+1.j 0.+1.j]', /left out/],
  ['x = [0 3 3 0]; y = [0 0 2];', /"x" has 4 numbers/],
  ['x = [0 3 3 0]; y = [0 0 2 2]; x = 2*x;', /"2\*x" is not read/],
  ['x = [0 3 3 0]; y = [0 0 2 2]; x(2) = 5;', /is not read/],
  [`A foil\n${SELIG.replace('0.5 -.01', '0.5 -.O1')}`, /line 7/],
]));
