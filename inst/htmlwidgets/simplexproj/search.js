// Finds what is under the pointer. A scan of a million images takes about a
// millisecond, and unlike an index it is no slower where they pile up.

var simplexproj = simplexproj || {};

simplexproj.search = (() => {
  // In pixels: marks this close are at one place; no pointer can part them.
  const SAME = 0.25;

  /**
   * How many pixels a point is inside a convex polygon; negative outside.
   * @param {Point[]} corners In order, either way round.
   * @param {Point} at
   */
  function depthInside(corners, [x, y]) {
    const depths = corners.map(([x0, y0], k) => {
      const [x1, y1] = corners[(k + 1) % corners.length];
      const cross = (y1 - y0) * (x - x0) - (x1 - x0) * (y - y0);
      return cross / Math.hypot(x1 - x0, y1 - y0);
    });
    return Math.max(Math.min(...depths), -Math.max(...depths));
  }

  /**
   * The face that a point is deepest inside, or least far outside.
   * @param {Payload} payload
   * @param {Point} at
   * @returns {{spot: Spot, inside: boolean}}
   */
  function nearestFace(payload, at) {
    const { barycentric } = simplexproj.shares;
    let best = { depth: -Infinity, panel: 0, face: 0 };
    payload.panels.forEach(({ visible, box }, panel) => {
      if (!simplexproj.zoom.holds(box, at)) return;
      visible.forEach((corners, face) => {
        const depth = depthInside(corners, at);
        if (depth > best.depth) best = { depth, panel, face };
      });
    });
    const { depth, panel, face } = best;
    const shares = barycentric(payload.panels[panel].corners[face], at).map(
      (share) => Math.max(share, 0),
    );
    return { spot: { panel, face, shares, at }, inside: depth >= 0 };
  }

  /**
   * The nearest mark within `reach`. Of equals, the last is the one on top.
   * @param {Model} model
   * @param {Uint8Array | null} shown
   * @param {{x: Float32Array, y: Float32Array, image?: Uint32Array}} marks
   * @param {Point} at
   * @param {number} reach
   * @returns {Hit | null}
   */
  function nearestRow(model, shown, { x, y, image }, [atX, atY], reach) {
    const { row, panel } = model.images;
    let least = reach * reach;
    let found = -1;
    for (let i = 0; i < x.length; i++) {
      const dx = x[i] - atX;
      const dy = y[i] - atY;
      const squares = dx * dx + dy * dy;
      if (squares <= least && (!shown || shown[row[image ? image[i] : i]])) {
        least = squares;
        found = i;
      }
    }
    if (found < 0) return null;
    const own = image ? image[found] : found;
    const pile = new Set([row[own]]);
    for (let i = x.length - 1; i >= 0; i--) {
      if (
        Math.abs(x[i] - x[found]) < SAME &&
        Math.abs(y[i] - y[found]) < SAME
      ) {
        const other = row[image ? image[i] : i];
        if (!shown || shown[other]) pile.add(other);
      }
    }
    const at = /** @type {Point} */ ([x[found], y[found]]);
    return { row: row[own], panel: panel[own], at, pile: [...pile] };
  }

  /**
   * @param {Model} model
   * @param {Uint8Array | null} shown
   * @param {Box} box
   * @returns {Uint8Array} A flag for each row.
   */
  function rowsIn(model, shown, box) {
    const { row, x, y } = model.images;
    const flags = new Uint8Array(model.nRows);
    for (let i = 0; i < row.length; i++) {
      if (simplexproj.zoom.holds(box, [x[i], y[i]])) {
        flags[row[i]] = shown ? shown[row[i]] : 1;
      }
    }
    return flags;
  }

  /**
   * @param {Model} model
   * @param {Uint8Array | null} shown
   * @param {Point} at
   * @returns {Uint8Array | null} The rows of the legend's key there, if any.
   */
  function rowsOfKey(model, shown, at) {
    const styles = new Set(
      model.payload.legend
        .filter(({ box }) => simplexproj.zoom.holds(box, at))
        .flatMap((key) => key.styles),
    );
    if (styles.size === 0) return null;
    const flags = new Uint8Array(model.nRows);
    model.images.row.forEach((row, i) => {
      if (styles.has(model.images.style[i]))
        flags[row] = shown ? shown[row] : 1;
    });
    return flags;
  }

  /**
   * The row so many places on, among those that can be seen, round and round.
   * @param {Model} model
   * @param {Uint8Array | null} shown
   * @param {number | undefined} from
   * @param {number} step
   * @returns {number} One of its images, or -1.
   */
  function imageAfter(model, shown, from, step) {
    const n = model.nRows;
    let row = from ?? (step > 0 ? -step : -step - 1);
    for (let tries = 0; tries < n; tries++) {
      row = (((row + (tries === 0 ? step : Math.sign(step))) % n) + n) % n;
      const image = model.imagesOf(row).find((i) => !isNaN(model.images.x[i]));
      if (image !== undefined && (!shown || shown[row])) return image;
    }
    return -1;
  }

  return { nearestFace, nearestRow, rowsIn, rowsOfKey, imageAfter };
})();
