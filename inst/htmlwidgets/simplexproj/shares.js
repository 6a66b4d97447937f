// Between shares, the view and positions on a face.

var simplexproj = simplexproj || {};

simplexproj.shares = (() => {
  /**
   * @param {number[]} logs
   * @returns {number[]} The logs of shares that sum to one.
   */
  function close(logs) {
    const top = Math.max(...logs);
    const total = logs.reduce((sum, log) => sum + Math.exp(log - top), 0);
    return logs.map((log) => log - top - Math.log(total));
  }

  /**
   * @param {Model} model
   * @param {number} row
   * @returns {number[]} The data's own log shares.
   */
  function logsOf(model, row) {
    const size = model.payload.parts.length;
    return Array.from(model.logs.subarray(row * size, (row + 1) * size));
  }

  /**
   * A row's shares in the view, among some of the parts; NaN if all are zero.
   * @param {Model} model
   * @param {number} row
   * @param {number[]} parts
   * @returns {number[]}
   */
  function viewed(model, row, parts) {
    const { logCentre, power } = model.payload.view;
    const logs = logsOf(model, row);
    const mapped = parts.map((part) => power * (logs[part] - logCentre[part]));
    return close(mapped).map(Math.exp);
  }

  /**
   * @param {Payload} payload
   * @param {Spot} spot
   * @returns {number[]} The data's own log shares of the face's parts there.
   */
  function logsAt(payload, spot) {
    const { logCentre, power } = payload.view;
    return close(
      payload.faces[spot.face].map(
        (part, k) => Math.log(spot.shares[k]) / power + logCentre[part],
      ),
    );
  }

  /**
   * @param {number[][]} corners
   * @param {number[]} shares
   * @returns {Point}
   */
  function place(corners, shares) {
    /** @param {number} axis */
    const along = (axis) =>
      shares.reduce((sum, share, k) => sum + share * corners[k][axis], 0);
    return [along(0), along(1)];
  }

  /**
   * The inverse of place().
   * @param {number[][]} corners
   * @param {Point} at
   * @returns {number[]}
   */
  function barycentric([a, b, c], [x, y]) {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    const second =
      ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
    const third =
      ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
    return [1 - second - third, second, third];
  }

  return { logsOf, viewed, logsAt, place, barycentric };
})();
