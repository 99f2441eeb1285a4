// Where each vertex is on the screen, under zooming and panning.

/** @import { Drawing } from "./data.js" */
import { clamp } from "./numbers.js";

// Coordinates are whole numbers up to a million, so further zoom would show nothing new.
const MOST_ZOOM = 2000;
// In pixels: room for a vertex at the edge, and for its name.
const MARGIN = 30;

export class Camera {
  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.drawing = drawing;
    this.spanX = drawing.x.reduce((a, b) => Math.max(a, b), 0);
    this.spanY = drawing.y.reduce((a, b) => Math.max(a, b), 0);
    this.width = 0;
    this.height = 0;
    this.zoom = 1;
    this.centreX = this.spanX / 2;
    this.centreY = this.spanY / 2;
    /** Of each vertex, in pixels, after `project`. */
    this.x = new Float64Array(drawing.x.length);
    this.y = new Float64Array(drawing.x.length);
  }

  get scale() {
    const across = Math.max(this.width - 2 * MARGIN, 1) / Math.max(this.spanX, 1);
    const down = Math.max(this.height - 2 * MARGIN, 1) / Math.max(this.spanY, 1);
    return this.zoom * Math.min(across, down);
  }

  /** Of a vertex, in pixels. It grows more slowly than the zoom, so that crowds come apart. */
  get radius() {
    // Vertices in a line have no area, but have room to either side.
    const leastSide = 80;
    const [width, height] = [this.spanX, this.spanY].map((span) =>
      Math.max((span * this.scale) / this.zoom, leastSide),
    );
    const spacing = Math.sqrt((width * height) / this.x.length);
    return clamp(0.22 * spacing * this.zoom ** 0.6, 1.1, 9);
  }

  project() {
    const { scale } = this;
    for (let vertex = 0; vertex < this.x.length; vertex++) {
      this.x[vertex] = this.width / 2 + (this.drawing.x[vertex] - this.centreX) * scale;
      this.y[vertex] = this.height / 2 - (this.drawing.y[vertex] - this.centreY) * scale;
    }
  }

  /** @param {number} vertex */
  sees(vertex) {
    const x = this.x[vertex];
    const y = this.y[vertex];
    return x > -10 && y > -10 && x < this.width + 10 && y < this.height + 10;
  }

  /**
   * By so many pixels. The drawing cannot leave the middle of the screen, so it is never lost.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.centreX = clamp(this.centreX - right / this.scale, 0, this.spanX);
    this.centreY = clamp(this.centreY + down / this.scale, 0, this.spanY);
  }

  /**
   * Keeps what is at one pixel in its place.
   * @param {number} factor
   */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.zoom;
    this.zoom = clamp(before * factor, 1, MOST_ZOOM);
    const growth = this.zoom / before - 1;
    this.pan((this.width / 2 - x) * growth, (this.height / 2 - y) * growth);
    if (this.zoom === 1) this.fit();
  }

  fit() {
    this.zoom = 1;
    this.centreX = this.spanX / 2;
    this.centreY = this.spanY / 2;
  }

  /**
   * Comes close enough to tell a vertex from its neighbours.
   * @param {number} vertex
   */
  visit(vertex) {
    const comfortableCrowd = 300;
    this.zoom = Math.max(this.zoom, Math.sqrt(this.x.length / comfortableCrowd));
    if (this.zoom === 1) return this.fit();
    this.centreX = this.drawing.x[vertex];
    this.centreY = this.drawing.y[vertex];
  }

  /**
   * The nearest vertex within some pixels of its rim, or null.
   * @param {number} x
   * @param {number} y
   * @param {number} slack
   */
  vertexAt(x, y, slack) {
    let nearest = null;
    let least = (this.radius + slack) ** 2;
    for (let vertex = 0; vertex < this.x.length; vertex++) {
      const distance = (this.x[vertex] - x) ** 2 + (this.y[vertex] - y) ** 2;
      if (distance < least) [nearest, least] = [vertex, distance];
    }
    return nearest;
  }
}
