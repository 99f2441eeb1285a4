// The drawing of the network, with its legend and the card that describes one vertex.

/** @import { Data, Drawing } from "./data.js" */
import { Camera } from "./camera.js";
import { INK, legendEntry, swatch } from "./colouring.js";
import { ranksOf } from "./data.js";
import { byId, html, nameElement } from "./dom.js";
import { listenToGestures } from "./gestures.js";
import { paintLabels } from "./labels.js";
import { clamp, figure } from "./numbers.js";
import { paintNetwork } from "./paint.js";
import { Pieces } from "./pieces.js";
import { Shades } from "./shades.js";

/**
 * @param {Drawing} drawing
 * @param {Float64Array} ranks
 */
function colouringOf(drawing, ranks) {
  const { pieces, chances, firstCases } = drawing;
  if (pieces) return new Pieces(drawing, pieces, ranks);
  if (chances) return new Shades(chances, ranks, firstCases);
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
    this.colouring = colouringOf(drawing, this.ranks);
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
    new ResizeObserver(this.redraw).observe(this.canvas);
  }

  /** @param {number} step */
  moveTo(step) {
    this.step = step;
    this.colouring.moveTo(step);
    this.redraw();
  }

  /** @param {number} vertex */
  visit(vertex) {
    this.camera.visit(vertex);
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
    const density = Math.min(window.devicePixelRatio, 2);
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
      chosen: this.data.order.slice(0, this.step),
    };
    paintNetwork(scene);
    paintLabels(scene, this.data.names);
    this.showCard(focus);
  };

  showLegend() {
    const entries = this.colouring.legend();
    if (this.drawing.firstCases.length > 0)
      entries.unshift(legendEntry(swatch("diamond", INK), "First case"));
    if (this.data.order.length > 0)
      entries.unshift(legendEntry(swatch("square", this.colouring.chosenColour), this.done));
    byId("legend", HTMLElement).append(...entries);
  }

  /** @param {number} vertex */
  factsOf(vertex) {
    const [degree, rank] = [this.drawing.degrees[vertex], this.ranks[vertex]];
    const facts = [`${figure(degree)} neighbour${degree === 1 ? "" : "s"}`];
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
