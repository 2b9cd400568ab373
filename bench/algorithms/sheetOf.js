import { drawLines } from '../../dist/evaluation/plot.js';

// Okabe and Ito's palette, which stays distinct with colour blindness.
const COLOURS = ['#999999', '#E69F00', '#0072B2', '#56B4E9', '#009E73', '#CC79A7', '#D55E00', '#000000'];
const PANEL = { width: 270, height: 200 };
const [HEADER, ROW] = [70, PANEL.height + 24];
const STYLE = `text { font: 11px Helvetica, Arial, sans-serif; text-anchor: middle } .end { text-anchor: end }
.start { text-anchor: start } .title { font-weight: bold } .heading { font-size: 15px } .grid { stroke: #e4e4e4 }
polyline { fill: none; stroke-width: 2 } .dashed { stroke-dasharray: 4 4 }
${COLOURS.map((colour, n) => `.colour-${n} { stroke: ${colour} }`).join(' ')}`;

function drawPanel({ title, xs, ysOf, ...axes }, kinds) {
  const series = kinds.flatMap(({ name, kind }) => {
    const points = ysOf(name)?.map((mean, x) => ({ x, y: { mean } }));
    return points ? { name, kind, points } : [];
  });
  const lines = drawLines({ yAxis: 'fitted', ...axes, categories: xs.map(String), series }, PANEL);
  return `<text x="${PANEL.width / 2 + 20}" y="4" class="title">${title}</text>${lines}`;
}

/** An SVG file of plots in rows. A panel's `ysOf(name)` gives a series' values, or nothing to leave it out. */
export function sheetOf({ title, series, rows }) {
  const kinds = series.map(({ name, dashed }, n) => ({
    name,
    kind: `colour-${n}${dashed ? ' dashed' : ''}`,
  }));
  let left = 12;
  const legend = kinds.map(({ name, kind }) => {
    const at = left;
    left += 32 + 5.8 * name.length;
    return `<polyline class="${kind}" points="${at},44 ${at + 20},44"/><text x="${at + 24}" y="48" class="start">${name}</text>`;
  });
  const panels = rows.flatMap((row, r) =>
    row.map(
      (one, c) =>
        `<g transform="translate(${c * PANEL.width},${HEADER + r * ROW})">${drawPanel(one, kinds)}</g>`,
    ),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PANEL.width * rows[0].length} ${HEADER + ROW * rows.length}" role="img">`,
    `<title>${title}</title><style>${STYLE}</style><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="12" y="22" class="start title heading">${title}</text>`,
    ...legend,
    ...panels,
    '</svg>\n',
  ].join('\n');
}
