// The drawing of the network, with its legend and the card that describes one vertex.

/** @import { Colouring } from "./colouring.js" */
/** @import { Data, Drawing } from "./data.js" */
import { Camera } from "./camera.js";
import { INK, legendEntry, swatch } from "./colouring.js";
import { cutsOf, ranksOf } from "./data.js";
import { byId, html, nameElement } from "./dom.js";
import { listenToGestures } from "./gestures.js";
import { paintLabels } from "./labels.js";
import { clamp, figure } from "./numbers.js";
import { dotScales, paintNetwork } from "./paint.js";
import { followLayout, isOnPaper } from "./paper.js";
import { Pieces } from "./pieces.js";
import { Shades } from "./shades.js";
import { Supply } from "./supply.js";

/**
 * @param {Data} data
 * @param {Drawing} drawing
 * @param {Float64Array} ranks
 * @returns {Colouring}
 */
function colouringOf(data, drawing, ranks) {
  const { pieces, supply, chances, sources } = drawing;
  if (pieces) return new Pieces(drawing, pieces, ranks);
  if (supply) return new Supply(drawing, supply, ranks);
  if (chances) return new Shades(chances, ranks, sources, data.edges !== undefined);
  throw new Error("The drawing has nothing to colour it by.");
}

export class Network {
  /**
   * @param {Data} data
   * @param {Drawing} drawing
   */
  constructor(data, drawing) {
    this.data = data;
    this.drawing = drawing;
    this.ranks = ranksOf(data);
    this.cuts = cutsOf(data);
    this.scales = dotScales(drawing);
    this.colouring = colouringOf(data, drawing, this.ranks);
    this.camera = new Camera(drawing);
    this.canvas = byId("canvas", HTMLCanvasElement);
    this.card = byId("card", HTMLElement);
    this.step = 0;
    /** @type {number | null} */
    this.hovered = null;
    /** @type {number | null} */
    this.selected = null;
    this.done = data.done[0].toUpperCase() + data.done.slice(1);
    this.showLegend();
    listenToGestures(this);
    followLayout(this.canvas, this.redraw);
  }

  /** @param {number} step */
  moveTo(step) {
    this.step = step;
    this.colouring.moveTo(step);
    this.redraw();
  }

  /** @param {number | null} vertex */
  visit(vertex) {
    if (vertex !== null) this.camera.visit(vertex);
    this.select(vertex);
  }

  /** @param {number | null} vertex */
  hover = (vertex) => {
    if (vertex === this.hovered) return;
    this.hovered = vertex;
    this.redraw();
  };

  /** @param {number | null} vertex */
  select = (vertex) => {
    this.selected = vertex;
    this.hovered = null;
    this.redraw();
  };

  redraw = () => {
    const { canvas, camera, drawing, colouring } = this;
    const pen = canvas.getContext("2d");
    if (!pen || canvas.clientWidth === 0) return;
    // A third pixel for each point would more than double the work, for no gain that is seen.
    const density = isOnPaper() ? 2 : Math.min(window.devicePixelRatio, 2);
    camera.width = canvas.clientWidth;
    camera.height = canvas.clientHeight;
    const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * density));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    canvas.classList.toggle("zoomed", camera.zoom > 1);
    pen.setTransform(density, 0, 0, density, 0, 0);
    camera.project();
    const focus = this.hovered ?? this.selected;
    const scene = {
      pen,
      camera,
      drawing,
      colouring,
      focus,
      scales: this.scales,
      chosen: this.data.edges ? [] : this.data.order.slice(0, this.step),
      cuts: this.cuts.slice(0, this.step),
    };
    paintNetwork(scene);
    paintLabels(scene, this.data.names);
    this.showCard(focus);
  };

  showLegend() {
    const entries = this.colouring.legend();
    const { sources, supply } = this.drawing;
    if (sources.length > 0)
      entries.unshift(legendEntry(swatch("diamond", INK), supply ? "Source" : "First case"));
    const mark = swatch(this.data.edges ? "cross" : "square", this.colouring.chosenColour);
    if (this.data.order.length > 0) entries.unshift(legendEntry(mark, this.done));
    byId("legend", HTMLElement).append(...entries);
  }

  /** @param {number} vertex */
  factsOf(vertex) {
    const [degree, rank] = [this.drawing.degrees[vertex], this.ranks[vertex]];
    const facts = [`${figure(degree)} neighbour${degree === 1 ? "" : "s"}`];
    if (this.drawing.values) facts.push(`Value: ${figure(this.drawing.values[vertex])}`);
    const cut = this.cuts
      .slice(0, this.step)
      .filter(({ from, to }) => [from, to].includes(vertex)).length;
    if (cut > 0) facts.push(`${figure(cut)} edge${cut === 1 ? "" : "s"} ${this.data.done}`);
    if (rank < Infinity) {
      facts.push(
        `${rank <= this.step ? this.done : `To be ${this.data.done}`} at step ${figure(rank)}`,
      );
    }
    return [...facts, ...this.colouring.describe(vertex)];
  }

  /** @param {number | null} vertex */
  showCard(vertex) {
    const { card, camera } = this;
    if (vertex === null || !camera.sees(vertex)) return card.replaceChildren();
    const [name, facts] = [this.data.names[vertex], this.factsOf(vertex)];
    // A screen reader speaks the card whenever it is written, so a mere move must not write it.
    if (card.textContent !== name + facts.join("")) {
      card.replaceChildren(nameElement(name), ...facts.map((fact) => html("p", {}, fact)));
    }
    const gap = camera.radius + 10;
    const below = camera.y[vertex] + gap;
    const top =
      below + card.offsetHeight <= camera.height ? below : below - 2 * gap - card.offsetHeight;
    card.style.left = `${clamp(camera.x[vertex] + gap, 0, camera.width - card.offsetWidth)}px`;
    card.style.top = `${Math.max(top, 0)}px`;
  }
}
