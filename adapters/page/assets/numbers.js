// Numbers for people to read.

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const ONE_DIGIT = new Intl.NumberFormat("en", { maximumSignificantDigits: 1 });
const EXACT = new Intl.NumberFormat("en", { maximumSignificantDigits: 10 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });
const BRIEF = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/**
 * To three digits, but a large number whole, as in the sentences at the top.
 * @param {number} value
 */
export function figure(value) {
  return (value >= 100 ? WHOLE : THREE_DIGITS).format(value);
}

/**
 * A cost is exact, and rounding could show it above its budget.
 * @param {number} value
 */
export function price(value) {
  return EXACT.format(value);
}

/** @param {number} error */
export function plusMinus(error) {
  return error > 0 ? `\u00b1 ${(error >= 1 ? WHOLE : ONE_DIGIT).format(error)}` : "";
}

/** @param {number} share */
export function percent(share) {
  return PERCENT.format(share);
}

/**
 * For an axis that goes up to `most`.
 * @param {number} value
 * @param {number} most
 */
export function brief(value, most) {
  if (value > 0 && (most < 1e-4 || most >= 1e15))
    return Number(value.toPrecision(3)).toExponential();
  return most < 10000 ? figure(value) : BRIEF.format(value);
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/**
 * The last place in a rising list whose entry is at most `value`, or 0.
 * @param {number[]} rising
 * @param {number} value
 */
export function lastAtMost(rising, value) {
  let low = 0;
  let high = rising.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
