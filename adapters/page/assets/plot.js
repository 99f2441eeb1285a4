// The axes of a chart, and the way from its figures to pixels.

import { svg } from "./dom.js";
import { brief } from "./numbers.js";

const PLOT_MARGINS = { top: 12, bottom: 38 };
// In pixels, between a label and whatever is next to it.
const LABEL_GAP = 7;

/**
 * @typedef {object} Axis From 0 up.
 * @property {number} most
 * @property {boolean} isWhole Whether only whole numbers have a meaning on it.
 */

/**
 * About four round numbers from 0 up.
 * @param {number} most
 * @param {boolean} areWhole
 */
function ticksUpTo(most, areWhole) {
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const round = [1, 2, 5, 10].map((times) => times * power).find((gap) => most / gap < 5.5) ?? most;
  const gap = areWhole ? Math.max(round, 1) : round;
  return Array.from({ length: Math.floor(most / gap + 1e-9) + 1 }, (_, i) => i * gap);
}

/**
 * In pixels, in the reader's own font.
 * @param {SVGSVGElement} chart
 * @param {string[]} labels
 */
function widestOf(chart, labels) {
  const texts = labels.map((label) => svg("text", {}, label));
  chart.append(...texts);
  const widest = Math.max(...texts.map((text) => text.getBoundingClientRect().width));
  for (const text of texts) text.remove();
  return widest;
}

export class Plot {
  /**
   * @param {SVGSVGElement} chart
   * @param {Axis} x
   * @param {Axis} y
   */
  constructor(chart, x, y) {
    const { width, height } = chart.getBoundingClientRect();
    this.x = x;
    this.y = y;
    this.levels = ticksUpTo(y.most, y.isWhole);
    this.left =
      2 * LABEL_GAP +
      widestOf(
        chart,
        this.levels.map((tick) => brief(tick, y.most)),
      );
    const ticks = ticksUpTo(x.most, x.isWhole);
    const room =
      LABEL_GAP +
      widestOf(
        chart,
        ticks.map((tick) => brief(tick, x.most)),
      );
    this.right = width - Math.max(room / 2, LABEL_GAP);
    const spacing = this.across(ticks[1] ?? x.most) - this.left;
    const stride = Math.ceil(room / Math.max(spacing, 1));
    this.ticks = ticks.filter((_, i) => i % stride === 0);
    this.top = PLOT_MARGINS.top;
    this.bottom = height - PLOT_MARGINS.bottom;
  }

  /** @param {number} x */
  across(x) {
    return this.left + (x / this.x.most) * (this.right - this.left);
  }

  /** @param {number} y */
  down(y) {
    return this.bottom - (y / this.y.most) * (this.bottom - this.top);
  }

  /** @param {number} pixel */
  xAt(pixel) {
    return ((pixel - this.left) / (this.right - this.left)) * this.x.most;
  }

  /**
   * A long line has thousands of points to a pixel, so those that would not show are left out.
   * @param {number[]} xs
   * @param {number[]} ys
   */
  pathOf(xs, ys) {
    /** @type {string[]} */
    const points = [];
    let [lastX, lastY] = [-1, -1];
    ys.forEach((value, i) => {
      const [x, y] = [this.across(xs[i]), this.down(value)];
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1 && i + 1 < ys.length) return;
      points.push(`${x.toFixed(1)} ${y.toFixed(1)}`);
      [lastX, lastY] = [x, y];
    });
    return `M${points.join("L")}`;
  }

  /** @param {string} title Of the x axis. */
  axes(title) {
    const levels = this.levels.flatMap((tick) => [
      svg("path", { class: "grid", d: `M${this.left} ${this.down(tick)}H${this.right}` }),
      svg(
        "text",
        { x: this.left - LABEL_GAP, y: this.down(tick) + 4, "text-anchor": "end" },
        brief(tick, this.y.most),
      ),
    ]);
    /** @type {(text: string, x: number, drop: number) => SVGElement} */
    const below = (text, x, drop) =>
      svg("text", { x, y: this.bottom + drop, "text-anchor": "middle" }, text);
    return [
      ...levels,
      ...this.ticks.map((tick) => below(brief(tick, this.x.most), this.across(tick), 17)),
      below(title, this.across(this.x.most / 2), 34),
    ];
  }
}

/**
 * A short piece of a series' line, for a legend.
 * @param {number} series
 */
export function lineSample(series) {
  return svg(
    "svg",
    { "aria-hidden": "true" },
    svg("path", { class: `line series-${series}`, d: "M0 3H22" }),
  );
}
