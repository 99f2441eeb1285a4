// Turns the mouse, fingers and keys on the drawing into moves of the camera.

/** @import { Camera } from "./camera.js" */
import { onClick } from "./dom.js";

/**
 * @typedef {object} Viewer
 * @property {HTMLCanvasElement} canvas
 * @property {Camera} camera
 * @property {() => void} redraw
 * @property {(vertex: number | null) => void} hover
 * @property {(vertex: number | null) => void} select
 */

const ZOOM_STEP = 1.6;
const PAN_STEP = 60;
// A hand that clicks moves by a few pixels, and a finger covers more than a mouse points at.
const CLICK_SLACK = 5;
const FINGER_SLACK = 16;

/** @param {Viewer} viewer */
function listenToPointers(viewer) {
  const { canvas, camera } = viewer;
  /** @type {Map<number, PointerEvent>} */
  const pressed = new Map();
  let travel = 0;
  /** @param {PointerEvent} event */
  const vertexUnder = (event) =>
    camera.vertexAt(
      event.offsetX,
      event.offsetY,
      event.pointerType === "touch" ? FINGER_SLACK : CLICK_SLACK,
    );
  /** @type {(a: PointerEvent, b: PointerEvent) => number} */
  const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travel = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    if (!last) return viewer.hover(vertexUnder(event));
    const other = [...pressed.values()].find((held) => held !== last);
    pressed.set(event.pointerId, event);
    travel += distance(event, last);
    if (other) {
      const factor = Math.max(distance(event, other), 1) / Math.max(distance(last, other), 1);
      camera.zoomBy(factor, other.offsetX, other.offsetY);
    } else {
      camera.pan(event.clientX - last.clientX, event.clientY - last.clientY);
    }
    viewer.redraw();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travel < CLICK_SLACK) viewer.select(vertexUnder(event));
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => viewer.hover(null));
}

/** @param {Viewer} viewer */
function listenToWheel({ canvas, camera, redraw }) {
  /** @param {WheelEvent} event */
  const turn = (event) => {
    // A reader who scrolls through a notebook, or down past the whole drawing, means no zoom.
    const isPassing = window.parent !== window && document.activeElement !== canvas;
    if (!event.ctrlKey && (isPassing || (camera.zoom === 1 && event.deltaY > 0))) return;
    event.preventDefault();
    const pixelsInANotch = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 200 : 6;
    camera.zoomBy(ZOOM_STEP ** (-event.deltaY / pixelsInANotch), event.offsetX, event.offsetY);
    redraw();
  };
  canvas.addEventListener("wheel", turn, { passive: false });
}

/** @param {Viewer} viewer */
function listenToKeysAndButtons({ canvas, camera, redraw, select }) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => camera.pan(PAN_STEP, 0),
    ArrowRight: () => camera.pan(-PAN_STEP, 0),
    ArrowUp: () => camera.pan(0, PAN_STEP),
    ArrowDown: () => camera.pan(0, -PAN_STEP),
    "+": () => camera.zoomBy(ZOOM_STEP),
    "=": () => camera.zoomBy(ZOOM_STEP),
    "-": () => camera.zoomBy(1 / ZOOM_STEP),
    0: () => camera.fit(),
    Escape: () => select(null),
  };
  /** @param {string} key */
  const act = (key) => {
    actions[key]();
    redraw();
  };
  canvas.addEventListener("keydown", (event) => {
    if (!(event.key in actions) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(event.key);
  });
  onClick("zoom-in", () => act("+"));
  onClick("zoom-out", () => act("-"));
  onClick("zoom-fit", () => act("0"));
}

/** @param {Viewer} viewer */
export function listenToGestures(viewer) {
  listenToPointers(viewer);
  listenToWheel(viewer);
  listenToKeysAndButtons(viewer);
}
