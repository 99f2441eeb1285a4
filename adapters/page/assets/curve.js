// The curve of the plan and its rivals, and their figures at the current step.

/** @import { Data } from "./data.js" */
import { byId, filled, html, svg } from "./dom.js";
import { brief, figure, lastAtMost } from "./numbers.js";

const PLOT_MARGINS = { left: 44, right: 14, top: 12, bottom: 38 };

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

export class Curve {
  /**
   * @param {Data} data
   * @param {(step: number) => void} goTo
   */
  constructor(data, goTo) {
    this.data = data;
    this.chart = byId("curve", SVGSVGElement);
    this.step = 0;
    this.right = 0;
    this.bottom = 0;
    this.mostSpent = data.spent[data.order.length] || 1;
    this.highest =
      [...data.lines, data.best]
        .flatMap((line) => line?.values ?? [])
        .reduce((a, b) => Math.max(a, b)) || 1;
    this.cursor = svg("line", { class: "cursor" });
    this.dots = data.lines.map((_, i) => svg("circle", { class: `dot series-${i}`, r: 4.5 }));
    this.scores = data.lines.map(() => html("dd", {}));
    byId("measure", HTMLElement).append(data.measure);
    byId("scores", HTMLElement).append(
      ...data.lines.map((line, i) => {
        const sample = svg(
          "svg",
          { "aria-hidden": "true" },
          svg("path", { class: `line series-${i}`, d: "M0 3H22" }),
        );
        return html("div", {}, html("dt", {}, sample, line.title), this.scores[i]);
      }),
    );
    if (data.best) {
      const ring = svg("circle", { class: "best", cx: 11, cy: 3, r: 4 });
      const sample = svg("svg", { "aria-hidden": "true" }, ring);
      byId("outcome", HTMLElement).append(
        html("p", { class: "key" }, sample, "Best found for so few"),
      );
    }
    /** @param {PointerEvent} event */
    const scrub = (event) => {
      if (event.buttons === 1)
        goTo(this.stepAt(event.clientX - this.chart.getBoundingClientRect().left));
    };
    this.chart.addEventListener("pointerdown", scrub);
    this.chart.addEventListener("pointermove", scrub);
    byId("outcome", HTMLElement).hidden = data.order.length === 0;
    new ResizeObserver(() => this.draw()).observe(byId("outcome", HTMLElement));
  }

  /** @param {number} spent */
  across(spent) {
    return PLOT_MARGINS.left + (spent / this.mostSpent) * (this.right - PLOT_MARGINS.left);
  }

  /** @param {number} value */
  down(value) {
    return this.bottom - (value / this.highest) * (this.bottom - PLOT_MARGINS.top);
  }

  /** @param {number} pixel */
  stepAt(pixel) {
    const { spent } = this.data;
    const wanted =
      ((pixel - PLOT_MARGINS.left) / (this.right - PLOT_MARGINS.left)) * this.mostSpent;
    const step = lastAtMost(spent, wanted);
    return step + 1 < spent.length && spent[step + 1] - wanted < wanted - spent[step]
      ? step + 1
      : step;
  }

  /**
   * A long order has thousands of steps to a pixel, so points that would not show are left out.
   * @param {number[]} values
   */
  pathOf(values) {
    /** @type {string[]} */
    const points = [];
    let [lastX, lastY] = [-1, -1];
    values.forEach((value, step) => {
      const [x, y] = [this.across(this.data.spent[step]), this.down(value)];
      if (x - lastX + Math.abs(y - lastY) < 1 && step + 1 < values.length) return;
      points.push(`${x.toFixed(1)} ${y.toFixed(1)}`);
      [lastX, lastY] = [x, y];
    });
    return `M${points.join("L")}`;
  }

  axes() {
    const { spent, lines, axis } = this.data;
    const { left } = PLOT_MARGINS;
    const levels = ticksUpTo(this.highest, lines[0].values.every(Number.isInteger)).flatMap(
      (tick) => [
        svg("path", { class: "grid", d: `M${left} ${this.down(tick)}H${this.right}` }),
        svg(
          "text",
          { x: left - 7, y: this.down(tick) + 4, "text-anchor": "end" },
          brief(tick, this.highest),
        ),
      ],
    );
    /** @type {(text: string, x: number, drop: number) => SVGElement} */
    const below = (text, x, drop) =>
      svg("text", { x, y: this.bottom + drop, "text-anchor": "middle" }, text);
    const ticks = ticksUpTo(this.mostSpent, spent.every(Number.isInteger));
    return [
      ...levels,
      ...ticks.map((tick) => below(brief(tick, this.mostSpent), this.across(tick), 17)),
      below(axis, this.across(this.mostSpent / 2), 34),
    ];
  }

  draw() {
    const { width, height } = this.chart.getBoundingClientRect();
    this.right = width - PLOT_MARGINS.right;
    this.bottom = height - PLOT_MARGINS.bottom;
    const paths = this.data.lines.map((line, i) =>
      svg("path", { class: `line series-${i}`, d: this.pathOf(line.values) }),
    );
    const { spent = [], values = [] } = this.data.best ?? {};
    paths.push(
      ...values.map((value, i) =>
        svg("circle", { class: "best", cx: this.across(spent[i]), cy: this.down(value), r: 4 }),
      ),
    );
    // The plan is drawn under the dashed lines, which would otherwise vanish where they agree.
    this.chart.replaceChildren(...this.axes(), this.cursor, ...paths, ...[...this.dots].reverse());
    this.moveTo(this.step);
  }

  /** @param {number} step */
  moveTo(step) {
    this.step = step;
    const x = this.across(this.data.spent[step]);
    filled(this.cursor, { x1: x, x2: x, y1: PLOT_MARGINS.top, y2: this.bottom });
    this.data.lines.forEach(({ values }, i) => {
      filled(this.dots[i], { cx: x, cy: this.down(values[step]) });
      this.scores[i].textContent = figure(values[step]);
    });
  }
}
