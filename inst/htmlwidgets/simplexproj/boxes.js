// Finds room for text over the picture.

var simplexproj = simplexproj || {};

simplexproj.boxes = (() => {
  // Places are tried in rings this many pixels apart: half a line of text.
  const RING_STEP = 7;
  // A ring has this many places, from straight below its middle.
  const RING_PLACES = 16;

  /**
   * @param {number[]} middle
   * @param {Point} size
   * @returns {Box}
   */
  const about = ([x, y], [width, height]) => ({
    left: x - width / 2,
    top: y - height / 2,
    right: x + width / 2,
    bottom: y + height / 2,
  });

  /** @type {(box: Box) => Point} */
  const middle = (box) => [
    (box.left + box.right) / 2,
    (box.top + box.bottom) / 2,
  ];

  /** @type {(a: Box, b: Box) => boolean} */
  const overlap = (a, b) =>
    a.left < b.right &&
    b.left < a.right &&
    a.top < b.bottom &&
    b.top < a.bottom;

  /**
   * The place in the picture nearest to `aim` where a box covers none of
   * `keep`. Failing that, the one that spares the most of their first ones.
   * @param {Payload} payload
   * @param {Point} size
   * @param {Point} aim For its middle.
   * @param {Box[]} keep The most important first.
   * @param {number} [reach] How far from `aim` to look.
   * @returns {{box: Box, isClear: boolean}}
   */
  function place({ width, height }, size, aim, keep, reach = width + height) {
    /** @type {(at: number, extent: number, room: number) => number} */
    const within = (at, extent, room) =>
      Math.max(Math.min(at, room - extent / 2), extent / 2);
    let best = { box: about(aim, size), spared: -1 };
    for (let radius = 0; radius <= reach; radius += RING_STEP) {
      for (let k = 0; k < RING_PLACES; k++) {
        const angle = (2 * Math.PI * k) / RING_PLACES;
        const x = within(aim[0] + radius * Math.sin(angle), size[0], width);
        const y = within(aim[1] + radius * Math.cos(angle), size[1], height);
        const box = about([x, y], size);
        const spared = keep.findIndex((other) => overlap(box, other));
        if (spared < 0) return { box, isClear: true };
        if (spared > best.spared) best = { box, spared };
      }
    }
    return { box: best.box, isClear: false };
  }

  return { about, middle, place };
})();
