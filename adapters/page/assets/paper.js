// Printing. A browser lays a page out for paper without running its script, so the charts and the
// drawing would keep the shapes that they had on the screen. The page therefore takes the width of
// a sheet just before, and redraws.

/** @type {(() => void)[]} */
const layoutFollowers = [];

export function isOnPaper() {
  return document.body.classList.contains("paper");
}

/**
 * Calls `redraw` whenever the element changes its size, and on the way to paper and back.
 * @param {Element} element
 * @param {() => void} redraw
 */
export function followLayout(element, redraw) {
  new ResizeObserver(redraw).observe(element);
  layoutFollowers.push(redraw);
}

export function listenToPrinting() {
  /** @param {boolean} isPrinting */
  const layOut = (isPrinting) => {
    if (isPrinting === isOnPaper()) return;
    document.body.classList.toggle("paper", isPrinting);
    for (const redraw of layoutFollowers) redraw();
  };
  window.addEventListener("beforeprint", () => layOut(true));
  window.addEventListener("afterprint", () => layOut(false));
  // Safari tells only in this way.
  window.matchMedia("print").addEventListener("change", ({ matches }) => layOut(matches));
}
