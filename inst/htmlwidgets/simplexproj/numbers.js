// Shares and ratios as text. They come as logs, so none is too small or large.

var simplexproj = simplexproj || {};

simplexproj.numbers = (() => {
  // With a smaller share, none of a row's is written in percent.
  const LOG_LEAST_PERCENT = Math.log(0.001);

  /**
   * @param {number} log
   * @returns {string} Three digits near one, and else two and an exponent.
   */
  function fromLog(log) {
    if (Math.abs(log) <= Math.log(999.5)) return Math.exp(log).toPrecision(3);
    // The shift rounds 9.96 up to the next power of ten.
    const exponent = Math.floor((log - Math.log(0.995)) / Math.LN10);
    return `${Math.exp(log - exponent * Math.LN10).toFixed(1)}e${exponent}`;
  }

  /**
   * @param {number[]} logs Of shares that sum to one.
   * @returns {string[]} All in percent, or all as proportions.
   */
  function shares(logs) {
    const present = logs.filter((log) => log > -Infinity);
    const inPercent = present.every((log) => log >= LOG_LEAST_PERCENT);
    return logs.map((log) => {
      if (log === -Infinity) return inPercent ? "0%" : "0";
      if (inPercent) return `${(100 * Math.exp(log)).toPrecision(3)}%`;
      return fromLog(log).replace(/^1.00$/, ">0.999");
    });
  }

  /**
   * @param {string[]} names Of all parts.
   * @param {number[]} logs Of their shares.
   * @param {number} first
   * @param {number} second
   * @returns {string} Such as "a:b = 3.00:1", with the larger part in front.
   */
  function ratio(names, logs, first, second) {
    if (logs[first] < logs[second]) return ratio(names, logs, second, first);
    const log = logs[first] - logs[second];
    const odds = log === Infinity ? "1:0" : `${fromLog(log)}:1`;
    return `${names[first]}:${names[second]} = ${odds}`;
  }

  return { shares, ratio };
})();
