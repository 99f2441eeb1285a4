// Colours a contagion: the darker a vertex, the likelier that it is reached.

/** @import { Colouring } from "./colouring.js" */
/** @import { Chances } from "./data.js" */
import { BLUE, legendEntry, swatch } from "./colouring.js";
import { lastAtMost, percent } from "./numbers.js";

const TOP_LEVEL = 255;

/**
 * @param {string[]} ramp
 * @param {number} share Of the chance that is darkest.
 */
function shade(ramp, share) {
  // The power makes the many small chances differ a little more in shade.
  const along = Math.min(share, 1) ** 0.75 * (ramp.length - 1);
  const stop = Math.min(Math.floor(along), ramp.length - 2);
  const mixed = [1, 3, 5].map((at) => {
    const [from, to] = [stop, stop + 1].map((i) => parseInt(ramp[i].slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (along - stop));
  });
  return `rgb(${mixed.join()})`;
}

/** @implements {Colouring} */
export class Shades {
  chosenColour = BLUE;
  outline = "#5b4a3c99";

  /**
   * @param {Chances} chances
   * @param {Float64Array} ranks
   * @param {number[]} firstCases
   * @param {boolean} closesEdges
   */
  constructor(chances, ranks, firstCases, closesEdges) {
    this.withNothing = closesEdges ? "With no edge closed" : "With no dose";
    this.chances = chances;
    this.ranks = ranks;
    this.firstCases = new Set(firstCases);
    this.levels = atob(chances.levels);
    this.darkest = this.highestAmongShaded();
    this.palette = Array.from({ length: TOP_LEVEL + 1 }, (_, level) =>
      shade(chances.ramp, this.chance(level) / this.darkest),
    );
    this.step = 0;
    // The measurements on either side of the step, and how far it is from the first to the second.
    this.before = 0;
    this.after = 0;
    this.along = 0;
  }

  /** A source is certain to be reached, and a scale up to that would leave all others pale. */
  highestAmongShaded() {
    let top = 0;
    this.chances.steps.forEach((step, measurement) => {
      this.ranks.forEach((rank, vertex) => {
        if (rank > step) top = Math.max(top, this.level(measurement, vertex));
      });
    });
    return this.chance(top || TOP_LEVEL);
  }

  /** @param {number} step */
  moveTo(step) {
    const { steps } = this.chances;
    this.step = step;
    this.before = lastAtMost(steps, step);
    this.after = steps[this.before] === step ? this.before : this.before + 1;
    this.along = (step - steps[this.before]) / (steps[this.after] - steps[this.before] || 1);
  }

  /**
   * @param {number} measurement
   * @param {number} vertex
   */
  level(measurement, vertex) {
    return this.levels.charCodeAt(measurement * this.ranks.length + vertex);
  }

  /** @param {number} level */
  chance(level) {
    return this.chances.highest * (level / TOP_LEVEL) ** 2;
  }

  /** @param {number} vertex */
  colourOf(vertex) {
    const from = this.level(this.before, vertex);
    return this.palette[Math.round(from + (this.level(this.after, vertex) - from) * this.along)];
  }

  edgeColour() {
    return "#66727f";
  }

  /** @param {number} vertex */
  describe(vertex) {
    if (this.firstCases.has(vertex)) return ["A first case"];
    const [atFirst, ...now] = [0, this.before, this.after].map((at) => this.level(at, vertex));
    const lines = [];
    if (this.ranks[vertex] > this.step || this.chances.shadesChosen) {
      // Each step moves a chance the same way, so it lies between the measurements around it.
      const range = new Set(now.sort((a, b) => a - b).map((level) => percent(this.chance(level))));
      lines.push(`${this.chances.title}: about ${[...range].join(" to ")}`);
    }
    if (this.step > 0 && atFirst > 0) {
      lines.push(`${this.withNothing}: about ${percent(this.chance(atFirst))}`);
    }
    return lines;
  }

  legend() {
    const stops = Array.from({ length: 21 }, (_, i) => shade(this.chances.ramp, i / 20));
    const ramp = swatch("ramp", `linear-gradient(to right, ${stops.join()})`);
    return [legendEntry(`${this.chances.title}: 0%`, ramp, percent(this.darkest))];
  }
}
