// Draws what follows the pointer: the lit row with its rays, and the brush.

var simplexproj = simplexproj || {};

simplexproj.highlight = (() => {
  // In pixels: the font of a ratio, and how far it may move from the end of its
  // ray and still be read as that ray's.
  const RATIO_SIZE = 11;
  const RATIO_REACH = 3 * RATIO_SIZE;
  // A ray is kept in sight at this many points.
  const RAY_POINTS = 20;

  /** @type {(style: Style) => number} A lit symbol is larger than the rest. */
  const litRadius = ({ radius }) => Math.max(radius + 1.5, 4);
  /** @type {(style: Style) => number} */
  const ringRadius = (style) => 1.2 * litRadius(style) + 3;

  /**
   * @typedef {object} Ray
   * @property {number[]} from
   * @property {number[]} to
   * @property {Point[]} [clip]
   * @property {Box} [box] Of its panel.
   * @property {string} [text] The ratio that it keeps, once for each pair.
   */

  /**
   * @typedef {object} Lit
   * @property {{x: number, y: number, style: number}[]} marks
   * @property {Ray[]} rays
   * @property {Label[]} ratios
   * @property {Box[]} keep What a tooltip should not cover, the marks first.
   */

  /**
   * On the net: each image, and the rays through it.
   * @param {Model} model
   * @param {number} row
   * @returns {Pick<Lit, "marks" | "rays">}
   */
  function onNet(model, row) {
    const { viewed, place } = simplexproj.shares;
    const { faces, panels, parts } = model.payload;
    const { x, y, style, face, panel } = model.images;
    const logs = simplexproj.shares.logsOf(model, row);
    // Layers of the same rows have an image each.
    const places = new Map(
      model.imagesOf(row).map((i) => [`${panel[i]} ${face[i]}`, i]),
    );
    const images = [...places.values()];
    const written = new Set();
    const rays = images.flatMap((i) =>
      faces[face[i]].flatMap((_, k) => {
        const corners = panels[panel[i]].corners[face[i]];
        const edge = faces[face[i]].filter((_, j) => j !== k);
        // Two parts have an edge for a face, and no rays.
        if (edge.length < 2) return [];
        const to = place(
          corners.filter((_, j) => j !== k),
          viewed(model, row, edge),
        );
        if (isNaN(to[0])) return [];
        const { box, visible } = panels[panel[i]];
        const pair = `${panel[i]} ${[...edge].sort()}`;
        const text =
          !written.has(pair) && simplexproj.zoom.holds(box, to)
            ? simplexproj.numbers.ratio(parts, logs, edge[0], edge[1])
            : undefined;
        if (text) written.add(pair);
        return [{ from: corners[k], to, clip: visible[face[i]], box, text }];
      }),
    );
    return {
      marks: images
        .filter((i) => !isNaN(x[i]))
        .map((i) => ({ x: x[i], y: y[i], style: style[i] })),
      rays,
    };
  }

  /**
   * In the tetrahedron: the row, and the line from each vertex through it to
   * its image on the opposite face.
   * @param {Model} model
   * @param {Hit} hit
   * @param {Solid} solid
   * @returns {Pick<Lit, "marks" | "rays">}
   */
  function inSolid(model, { row }, solid) {
    const { viewed, place } = simplexproj.shares;
    const style = model.images.style[model.imagesOf(row)[0]];
    const rays = model.payload.faces
      .map((parts, face) => ({
        from: solid.vertices[6 - parts[0] - parts[1] - parts[2]],
        to: place(solid.corners[face], viewed(model, row, parts)),
      }))
      .filter(({ to }) => !isNaN(to[0]));
    const own = place(solid.vertices, viewed(model, row, [0, 1, 2, 3]));
    const points = [...rays.map(({ to }) => to), own];
    return { marks: points.map(([x, y]) => ({ x, y, style })), rays };
  }

  /**
   * Puts each ratio just beyond the end of its ray, or as near as is free.
   * @param {Payload} payload
   * @param {Ray[]} rays
   * @param {Box[]} keep
   * @returns {Label[]} Those that have room.
   */
  function placeRatios(payload, rays, keep) {
    const { boxes, pen } = simplexproj;
    const taken = [...keep];
    return rays.flatMap(({ from, to, text }) => {
      if (!text) return [];
      const size = pen.measure(text, RATIO_SIZE);
      const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
      /** @type {Point} */
      const aim = [
        to[0] + (size[0] / 2) * Math.cos(angle),
        to[1] + RATIO_SIZE * Math.sin(angle),
      ];
      const found = boxes.place(payload, size, aim, taken, RATIO_REACH);
      if (!found.isClear) return [];
      taken.push(found.box);
      return [{ text, box: found.box }];
    });
  }

  /**
   * @param {Ray} ray
   * @returns {Box[]} Points along it.
   */
  function along({ from, to }) {
    const { boxes, shares } = simplexproj;
    return Array.from({ length: RAY_POINTS + 1 }, (_, k) => {
      const share = k / RAY_POINTS;
      return boxes.about(shares.place([from, to], [share, 1 - share]), [0, 0]);
    });
  }

  /**
   * @param {Model} model
   * @param {Hit | null} hit
   * @param {Space | null} space
   * @returns {Lit}
   */
  function light(model, hit, space) {
    const { payload } = model;
    const labels = space
      ? space.names.map(({ box }) => box)
      : payload.panels.flatMap((panel) => panel.labels);
    if (!hit) return { marks: [], rays: [], ratios: [], keep: labels };
    const { marks, rays } = space
      ? inSolid(model, hit, space.solids[hit.panel])
      : onNet(model, hit.row);
    const keep = marks.map(({ x, y, style }) => {
      const width = 2 * ringRadius(payload.styles[style]);
      return simplexproj.boxes.about([x, y], [width, width]);
    });
    keep.push(...labels);
    const ratios = placeRatios(payload, rays, keep);
    keep.push(...ratios.map(({ box }) => box), ...rays.flatMap(along));
    return { marks, rays, ratios, keep };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {Lit} lit
   */
  function draw(context, payload, { marks, rays, ratios }) {
    const { pen } = simplexproj;
    context.strokeStyle = payload.ink;
    for (const { from, to, clip, box } of rays) {
      context.save();
      if (clip && box) {
        pen.traceBox(context, box);
        context.clip();
        pen.trace(context, clip);
        context.clip();
      }
      context.globalAlpha = 0.6;
      pen.trace(context, [from, to]);
      context.stroke();
      context.restore();
    }
    for (const { x, y, style } of marks) {
      const look = payload.styles[style];
      const radius = litRadius(look);
      context.fillStyle = payload.ink;
      pen.disc(context, x, y, ringRadius(look));
      context.fillStyle = payload.paper;
      pen.disc(context, x, y, ringRadius(look) - 1.5);
      simplexproj.symbols.draw(context, { ...look, radius }, x, y);
    }
    for (const ratio of ratios) {
      context.fillStyle = payload.paper;
      pen.traceBox(context, ratio.box);
      context.fill();
      context.fillStyle = payload.ink;
      pen.write(context, ratio, RATIO_SIZE);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {Box} box
   */
  function drawBrush(context, payload, box) {
    context.strokeStyle = payload.ink;
    context.setLineDash([4, 3]);
    simplexproj.pen.traceBox(context, box);
    context.stroke();
    context.setLineDash([]);
  }

  return { light, draw, drawBrush };
})();
