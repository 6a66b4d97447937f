// Shares and ratios as text. They come as logs, so none is too small or large.

var simplexproj = simplexproj || {};

simplexproj.numbers = (() => {
  // Shares nearer than this to none or to all are written as bounds.
  const LEAST_SHARE = 0.001;
  // From a million, a number is written as a power of ten.
  const LEAST_EXPONENT = 6;
  // A smaller lead than this is a tie.
  const LEAST_LEAD = 1e-6;
  // Characters rather than markup, so that a canvas can draw them too.
  const RAISED_DIGITS =
    "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

  /**
   * @param {number} value
   * @returns {string} With commas in thousands, whatever the reader's locale.
   */
  function withCommas(value) {
    return value.toLocaleString("en-US", { maximumSignificantDigits: 15 });
  }

  /**
   * @param {number} log Of a finite ratio of at least one.
   * @returns {string} Two digits, and more if a lead would look like a tie.
   */
  function factor(log) {
    const lead = Math.max(Math.expm1(log), LEAST_LEAD);
    const digits = Math.max(2, 1 - Math.floor(Math.log10(lead)));
    let exponent = Math.floor(log / Math.LN10);
    let mantissa = Number(
      Math.exp(log - exponent * Math.LN10).toPrecision(digits),
    );
    if (mantissa === 10) {
      mantissa = 1;
      exponent += 1;
    }
    if (exponent < LEAST_EXPONENT) {
      return `${withCommas(mantissa * 10 ** exponent)}\u00d7`;
    }
    const raised = `${exponent}`.replace(
      /\d/g,
      (d) => RAISED_DIGITS[Number(d)],
    );
    const front = mantissa === 1 ? "" : `${mantissa}\u00b7`;
    return `${front}10${raised}\u00d7`;
  }

  /**
   * @param {number[]} logs Of shares that sum to one.
   * @returns {string[]} In percent. Only none is "0%", and only all "100%".
   */
  function shares(logs) {
    const present = logs.filter((log) => log > -Infinity);
    return logs.map((log) => {
      if (log === -Infinity) return "0%";
      if (present.length === 1) return "100%";
      // Without the rounding errors of the log, 0.1% is not below itself.
      const share = Number(Math.exp(log).toPrecision(12));
      if (share < LEAST_SHARE) return `<${100 * LEAST_SHARE}%`;
      if (share > 1 - LEAST_SHARE) return `>${100 - 100 * LEAST_SHARE}%`;
      return `${(100 * share).toPrecision(3)}%`;
    });
  }

  /**
   * @param {string[]} names What to call all parts.
   * @param {number[]} logs Of their shares.
   * @param {number} first
   * @param {number} second
   * @returns {string} Such as "a is 3x b", with the larger part in front.
   */
  function ratio(names, logs, first, second) {
    if (logs[first] < logs[second]) return ratio(names, logs, second, first);
    if (logs[second] === -Infinity) return `${names[second]} is 0`;
    const times = factor(logs[first] - logs[second]);
    return `${names[first]} is ${times} ${names[second]}`;
  }

  return { withCommas, factor, shares, ratio };
})();
