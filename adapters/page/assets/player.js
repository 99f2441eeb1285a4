// The slider and the play button, which hold the current step.

/** @import { Data } from "./data.js" */
import { byId } from "./dom.js";
import { figure } from "./numbers.js";

// In milliseconds: slow enough to follow each step of a short order, and no bore for a long one.
const LONGEST_STEP = 800;
const LONGEST_SHOW = 12000;

export class Player {
  /**
   * @param {Data} data
   * @param {(step: number) => void} onStep
   */
  constructor(data, onStep) {
    this.data = data;
    this.onStep = onStep;
    this.last = data.order.length;
    this.slider = byId("slider", HTMLInputElement);
    this.button = byId("play", HTMLButtonElement);
    this.label = byId("step", HTMLElement);
    /** @type {number | null} The animation frame that is asked for, while it plays. */
    this.frame = null;
    this.slider.max = String(this.last);
    // A label that grew would move the slider under the hand that drags it.
    this.label.style.setProperty("--letters", String(this.textAt(this.last).length));
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber));
    this.button.addEventListener("click", () => (this.frame === null ? this.play() : this.pause()));
    byId("player", HTMLElement).hidden = this.last === 0;
  }

  /** @param {number} step */
  textAt(step) {
    return `${figure(step)} of ${figure(this.last)} ${this.data.done}`;
  }

  /** @param {number} step */
  goTo(step) {
    this.pause();
    this.show(step);
  }

  /** @param {number} step */
  show(step) {
    this.slider.value = String(step);
    this.slider.setAttribute("aria-valuetext", this.textAt(step));
    this.label.textContent = this.textAt(step);
    this.onStep(step);
  }

  /** From the current step, or from the start if that is the last. */
  play() {
    const first = this.slider.valueAsNumber % this.last;
    const pace = Math.min(LONGEST_STEP, LONGEST_SHOW / this.last);
    const began = performance.now();
    const advance = () => {
      const step = Math.min(first + Math.floor((performance.now() - began) / pace), this.last);
      if (step !== this.slider.valueAsNumber) this.show(step);
      if (step === this.last) return this.pause();
      this.frame = requestAnimationFrame(advance);
    };
    this.button.textContent = "Pause";
    advance();
  }

  pause() {
    if (this.frame !== null) cancelAnimationFrame(this.frame);
    this.frame = null;
    this.button.textContent = "Play";
  }
}
