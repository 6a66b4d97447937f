// Magnifies the flat net. All panels move as one, and the rest of the figure
// stays as it is.

var simplexproj = simplexproj || {};

simplexproj.zoom = (() => {
  /** @type {Zoom} */
  const NONE = { scale: 1, x: 0, y: 0 };

  // Positions have seven digits, which then still settle a tenth of a pixel.
  const MOST = 1000;

  /**
   * @param {Box} box
   * @param {Point} at
   */
  const holds = (box, [x, y]) =>
    x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

  /**
   * The same zoom, moved so that it shows nothing beyond the panel.
   * @param {Zoom} zoom
   * @param {Box} box
   * @returns {Zoom}
   */
  function confine({ scale, x, y }, box) {
    /** @type {(shift: number, size: number) => number} */
    const clamp = (shift, size) =>
      Math.min(Math.max(shift, 0), (scale - 1) * size);
    return scale === 1
      ? NONE
      : {
          scale,
          x: clamp(x, box.right - box.left),
          y: clamp(y, box.bottom - box.top),
        };
  }

  /**
   * @param {Zoom} zoom
   * @param {Panel[]} panels
   * @param {number} factor
   * @param {Point} [at] This point stays; by default the middle of a panel.
   * @returns {Zoom}
   */
  function magnify(zoom, panels, factor, at) {
    const own = at && panels.find(({ box }) => holds(box, at));
    const { box } = own ?? panels[0];
    const [x, y] = own
      ? [at[0] - box.left, at[1] - box.top]
      : [(box.right - box.left) / 2, (box.bottom - box.top) / 2];
    const scale = Math.min(Math.max(zoom.scale * factor, 1), MOST);
    const change = scale / zoom.scale;
    return confine(
      { scale, x: (x + zoom.x) * change - x, y: (y + zoom.y) * change - y },
      box,
    );
  }

  /**
   * @param {Zoom} zoom
   * @param {Box} box
   * @param {Point} at
   * @returns {Point} Where that point of the picture is seen.
   */
  const place = (zoom, box, [x, y]) => [
    box.left + zoom.scale * (x - box.left) - zoom.x,
    box.top + zoom.scale * (y - box.top) - zoom.y,
  ];

  /**
   * The model as it is seen. Images that are out of sight have no position.
   * @param {Model} model
   * @param {Zoom} zoom
   * @returns {Model}
   */
  function apply(model, zoom) {
    if (zoom === NONE) return model;
    const panels = model.payload.panels.map((panel) => {
      const { box } = panel;
      /** @param {Point[]} points */
      const move = (points) => points.map((at) => place(zoom, box, at));
      const labels = panel.labels.map((label) => {
        const [left, top] = place(zoom, box, [label.left, label.top]);
        const [right, bottom] = place(zoom, box, [label.right, label.bottom]);
        return { left, top, right, bottom };
      });
      const corners = panel.corners.map(move);
      return { box, corners, visible: panel.visible.map(move), labels };
    });
    const x = model.images.x.slice();
    const y = model.images.y.slice();
    for (let i = 0; i < x.length; i++) {
      const { box } = panels[model.images.panel[i]];
      const at = place(zoom, box, [x[i], y[i]]);
      [x[i], y[i]] = holds(box, at) ? at : [NaN, NaN];
    }
    return {
      ...model,
      payload: { ...model.payload, panels },
      images: { ...model.images, x, y },
    };
  }

  return { NONE, holds, confine, magnify, place, apply };
})();
