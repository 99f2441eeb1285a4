// The infectious against time, with the whole plan and without it.

/** @import { Course } from "./data.js" */
import { byId, html, svg } from "./dom.js";
import { figure } from "./numbers.js";
import { followLayout } from "./paper.js";
import { lineSample, Plot } from "./plot.js";

/** @param {Course} course */
export function showCourse({ axis, lines }) {
  const section = byId("course", HTMLElement);
  const chart = byId("epidemic", SVGSVGElement);
  section.hidden = false;
  byId("peaks", HTMLElement).append(
    ...lines.map(({ title, peak }, i) =>
      html("div", {}, html("dt", {}, lineSample(i), title), html("dd", {}, `peak ${figure(peak)}`)),
    ),
  );
  const times = lines.flatMap(({ time }) => time);
  const x = { most: Math.max(...times) || 1, isWhole: times.every(Number.isInteger) };
  const y = {
    most: Math.max(...lines.flatMap(({ values, high }) => [...values, ...high])) || 1,
    isWhole: false,
  };
  const draw = () => {
    const plot = new Plot(chart, x, y);
    const bands = lines.map(({ time, low, high }, i) => {
      const outline = plot.pathOf(
        [...time, ...[...time].reverse()],
        [...high, ...[...low].reverse()],
      );
      return svg("path", { class: `band series-${i}`, d: `${outline}Z` });
    });
    const means = lines.map(({ time, values }, i) =>
      svg("path", { class: `line series-${i}`, d: plot.pathOf(time, values) }),
    );
    chart.replaceChildren(...plot.axes(axis), ...bands, ...means);
  };
  followLayout(section, draw);
}
