// The curve of the plan and its rivals, and their figures at the current step.

/** @import { Data } from "./data.js" */
import { byId, filled, html, svg } from "./dom.js";
import { figure, lastAtMost, plusMinus } from "./numbers.js";
import { followLayout } from "./paper.js";
import { lineSample, Plot } from "./plot.js";

// In pixels: a finger that has moved less may yet be scrolling.
const LEAST_SWIPE = 10;

export class Curve {
  /**
   * @param {Data} data
   * @param {(step: number) => void} goTo
   */
  constructor(data, goTo) {
    this.data = data;
    this.chart = byId("curve", SVGSVGElement);
    this.step = 0;
    const highest = [...data.lines, data.best]
      .flatMap((line) => line?.values ?? [])
      .reduce((a, b) => Math.max(a, b));
    this.x = {
      most: data.spent[data.order.length] || 1,
      isWhole: data.spent.every(Number.isInteger),
    };
    this.y = { most: highest || 1, isWhole: data.lines[0].values.every(Number.isInteger) };
    this.plot = new Plot(this.chart, this.x, this.y);
    this.cursor = svg("line", { class: "cursor" });
    this.dots = data.lines.map((_, i) => svg("circle", { class: `dot series-${i}`, r: 4.5 }));
    this.scores = data.lines.map(() => html("dd", {}));
    this.errors = data.lines.map(() => html("small", {}));
    byId("measure", HTMLElement).append(data.measure);
    byId("scores", HTMLElement).append(
      ...data.lines.map((line, i) =>
        html("div", {}, html("dt", {}, lineSample(i), line.title), this.scores[i], this.errors[i]),
      ),
    );
    if (data.best) {
      const ring = svg("circle", { class: "best", cx: 11, cy: 3, r: 4 });
      const sample = svg("svg", { "aria-hidden": "true" }, ring);
      byId("outcome", HTMLElement).append(
        html("p", { class: "key" }, sample, "Best found for so few"),
      );
    }
    this.listen(goTo);
    byId("outcome", HTMLElement).hidden = data.order.length === 0;
    followLayout(byId("outcome", HTMLElement), () => this.draw());
  }

  /**
   * A finger sets the step by a tap or a level swipe, since any other touch starts a scroll.
   * @param {(step: number) => void} goTo
   */
  listen(goTo) {
    /** @param {MouseEvent} event */
    const follow = (event) =>
      goTo(this.stepAt(event.clientX - this.chart.getBoundingClientRect().left));
    let start = { x: 0, y: 0 };
    let isDragging = false;
    this.chart.addEventListener("click", follow);
    this.chart.addEventListener("pointerdown", (event) => {
      start = { x: event.clientX, y: event.clientY };
      isDragging = event.pointerType === "mouse";
    });
    this.chart.addEventListener("pointermove", (event) => {
      const [across, down] = [event.clientX - start.x, event.clientY - start.y].map(Math.abs);
      isDragging ||= across > Math.max(LEAST_SWIPE, 2 * down);
      if (isDragging && event.buttons === 1) follow(event);
    });
  }

  /** @param {number} pixel */
  stepAt(pixel) {
    const { spent } = this.data;
    const wanted = this.plot.xAt(pixel);
    const step = lastAtMost(spent, wanted);
    return step + 1 < spent.length && spent[step + 1] - wanted < wanted - spent[step]
      ? step + 1
      : step;
  }

  draw() {
    const plot = (this.plot = new Plot(this.chart, this.x, this.y));
    const paths = this.data.lines.map((line, i) =>
      svg("path", { class: `line series-${i}`, d: plot.pathOf(this.data.spent, line.values) }),
    );
    const { spent = [], values = [] } = this.data.best ?? {};
    paths.push(
      ...values.map((value, i) =>
        svg("circle", { class: "best", cx: plot.across(spent[i]), cy: plot.down(value), r: 4 }),
      ),
    );
    // The plan is drawn under the dashed lines, which would otherwise vanish where they agree.
    this.chart.replaceChildren(
      ...plot.axes(this.data.axis),
      this.cursor,
      ...paths,
      ...[...this.dots].reverse(),
    );
    this.moveTo(this.step);
  }

  /** @param {number} step */
  moveTo(step) {
    this.step = step;
    const x = this.plot.across(this.data.spent[step]);
    filled(this.cursor, { x1: x, x2: x, y1: this.plot.top, y2: this.plot.bottom });
    this.data.lines.forEach(({ values, error }, i) => {
      filled(this.dots[i], { cx: x, cy: this.plot.down(values[step]) });
      this.scores[i].textContent = figure(values[step]);
      // Only the last value's error is measured. Simulation makes the same share at any other.
      this.errors[i].textContent = plusMinus((error * values[step]) / values[values.length - 1]);
    });
  }
}
