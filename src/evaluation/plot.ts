import { escapeHtml } from './escapeHtml.js';

const { abs, ceil, floor, log10, max, min } = Math;

const FIGURE = { width: 480, height: 300 };
const MARGIN = { left: 58, right: 16, top: 16, bottom: 48 };
/** The share of a step by which a value may pass the last tick, so that 1.002 does not add an empty band. */
const OVERSHOOT = 0.05;

export interface Series {
  readonly name: string;
  /** The CSS class that colours it. */
  readonly kind: string;
  /** A point with a standard error gets a dot and a bar. */
  readonly points: readonly { readonly x: number; readonly y: { mean: number; standardError?: number } }[];
}

interface Lines {
  readonly xTitle: string;
  readonly yTitle?: string;
  /** Names for x = 0, 1, 2…, when x is not a quantity. */
  readonly categories?: readonly string[];
  /** The y axis starts at 0, spans just the values, or goes by powers of ten, with 0 at its foot. */
  readonly yAxis?: 'fromZero' | 'fitted' | 'logarithmic';
  readonly series: readonly Series[];
}

export interface Plot extends Lines {
  readonly title: string;
  readonly caption: string;
}

interface Axis {
  readonly ticks: readonly { value: number; label: string }[];
  place(value: number): number;
}

function axisOf(ticks: Axis['ticks'], start: number, end: number, margin: number): Axis {
  const low = ticks[0].value - margin;
  const high = ticks[ticks.length - 1].value + margin;
  return {
    ticks,
    place: (value) => Math.round(10 * (start + ((end - start) * (value - low)) / (high - low))) / 10,
  };
}

/** About five round numbers that span the values. */
function ticksOver(values: readonly number[]): Axis['ticks'] {
  const [low, high] = [min(...values), max(...values)];
  const rough = (high - low || abs(high) || 1) / 5;
  const power = 10 ** floor(log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = floor(low / step);
  return Array.from({ length: max(2, ceil(high / step - OVERSHOOT) - first + 1) }, (_, n) => {
    const value = (first + n) * step;
    return { value, label: value.toFixed(max(0, -floor(log10(step)))) };
  });
}

function yAxisOf(heights: readonly number[], kind: Lines['yAxis'], bottom: number): Axis {
  if (kind !== 'logarithmic')
    return axisOf(ticksOver(kind === 'fitted' ? heights : [0, ...heights]), bottom, MARGIN.top, 0);
  const least = min(...heights.filter((height) => height > 0));
  const [first, last] = [floor(log10(least)), ceil(log10(max(...heights)) - OVERSHOOT)];
  const powers = Array.from({ length: max(2, last - first + 1) }, (_, n) => first + n);
  const ticks = powers.map((power) => ({ value: power, label: (10 ** power).toFixed(max(0, -power)) }));
  const { place } = axisOf(ticks, bottom, MARGIN.top, 0);
  return {
    ticks: ticks.map(({ value, label }) => ({ value: 10 ** value, label })),
    place: (value) => place(max(first, log10(value))),
  };
}

function drawSeries({ name, kind, points }: Series, across: Axis, up: Axis): string {
  const line = points.map(({ x, y }) => `${across.place(x)},${up.place(y.mean)}`).join(' ');
  const marks = points.map(({ x, y: { mean, standardError } }) => {
    if (standardError === undefined) return '';
    const [low, high] = [mean - standardError, mean + standardError].map(up.place);
    const tip = `<title>${escapeHtml(name)}: ${mean.toPrecision(3)}</title>`;
    return `<path d="M${across.place(x)} ${low}V${high}"/><circle cx="${across.place(x)}" cy="${up.place(mean)}" r="4">${tip}</circle>`;
  });
  return `<g class="series ${kind}"><polyline points="${line}"/>${marks.join('')}</g>`;
}

/** The SVG elements of axes and of lines through points. The caller's CSS styles them. */
export function drawLines(
  { xTitle, yTitle, categories, yAxis, series }: Lines,
  { width, height }: typeof FIGURE,
): string {
  const [left, right, bottom] = [MARGIN.left, width - MARGIN.right, height - MARGIN.bottom];
  const points = series.flatMap(({ points }) => points);
  const named = categories?.map((label, value) => ({ value, label }));
  const across = axisOf(named ?? ticksOver(points.map(({ x }) => x)), left, right, named ? 0.5 : 0);
  const heights = points.flatMap(({ y: { mean, standardError = 0 } }) => [
    mean - standardError,
    mean + standardError,
  ]);
  const up = yAxisOf(heights, yAxis, bottom);
  const text = (attributes: string, words: string): string =>
    `<text ${attributes}>${escapeHtml(words)}</text>`;
  return [
    ...up.ticks.map(({ value, label }) => {
      const y = up.place(value);
      return `<path class="grid" d="M${left} ${y}H${right}"/>${text(`x="${left - 10}" y="${y + 4}" class="end"`, label)}`;
    }),
    ...across.ticks.map(({ value, label }) => text(`x="${across.place(value)}" y="${bottom + 18}"`, label)),
    text(`x="${(left + right) / 2}" y="${height - 6}"`, xTitle),
    yTitle ? text(`transform="translate(12 ${(MARGIN.top + bottom) / 2}) rotate(-90)"`, yTitle) : '',
    ...series.map((one) => drawSeries(one, across, up)),
  ].join('');
}

/** An HTML figure with inline SVG. */
export function plot({ title, caption, ...lines }: Plot): string {
  const { series } = lines;
  if (series.every(({ points }) => points.length === 0)) return '';
  const legend = series.map(({ name, kind }) => `<li class="${kind}"><span>${escapeHtml(name)}</span></li>`);
  return `<figure>
<h2>${escapeHtml(title)}</h2>
<ul class="legend">${legend.join('')}</ul>
<svg viewBox="0 0 ${FIGURE.width} ${FIGURE.height}" role="img" aria-label="${escapeHtml(title)}">${drawLines(lines, FIGURE)}</svg>
<figcaption>${escapeHtml(caption)}</figcaption>
</figure>`;
}
