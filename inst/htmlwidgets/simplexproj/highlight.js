// Draws what follows the pointer: the lit row with its rays, and the brush.

var simplexproj = simplexproj || {};

simplexproj.highlight = (() => {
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
   */

  /**
   * On the net: each image, and the rays through it.
   * @param {Model} model
   * @param {number} row
   * @returns {Lit}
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
   * @returns {Lit}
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
   * @param {Model} model
   * @param {Hit | null} hit
   * @param {Solid[] | undefined} solids
   * @returns {Lit}
   */
  function light(model, hit, solids) {
    if (!hit) return { marks: [], rays: [] };
    return solids
      ? inSolid(model, hit, solids[hit.panel])
      : onNet(model, hit.row);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {Lit} lit
   */
  function draw(context, payload, { marks, rays }) {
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
      const radius = Math.max(look.radius + 1.5, 4);
      context.fillStyle = payload.ink;
      pen.disc(context, x, y, 1.2 * radius + 3);
      context.fillStyle = payload.paper;
      pen.disc(context, x, y, 1.2 * radius + 1.5);
      simplexproj.symbols.draw(context, { ...look, radius }, x, y);
    }
    drawRatios(context, payload, { marks, rays });
  }

  /**
   * Writes each ratio just beyond the end of its ray, or further where that is
   * taken.
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {Lit} lit
   */
  function drawRatios(context, payload, { marks, rays }) {
    const size = 11;
    context.font = `${size}px sans-serif`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    const taken = marks.map(({ x, y }) => ({ x, y, half: size }));
    for (const { from, to, text } of rays) {
      if (!text) continue;
      const half = context.measureText(text).width / 2 + 2;
      const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
      const across = to[0] + half * Math.cos(angle);
      const x = Math.min(Math.max(across, half), payload.width - half);
      const y = [0, 1, -1, 2, -2]
        .map((lines) => to[1] + size * (Math.sin(angle) + 1.4 * lines))
        .find((y) =>
          taken.every(
            (other) =>
              Math.abs(other.x - x) > other.half + half ||
              Math.abs(other.y - y) > 1.3 * size,
          ),
        );
      if (y === undefined) continue;
      taken.push({ x, y, half });
      context.fillStyle = payload.paper;
      context.fillRect(x - half, y - 0.65 * size, 2 * half, 1.3 * size);
      context.fillStyle = payload.ink;
      context.fillText(text, x, y);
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

  /**
   * @param {Lit} lit
   * @param {boolean} withRays
   * @returns {Point[]} Its marks and ratios, and points along its rays to just
   *   past their vertices, where the names are.
   */
  function outline({ marks, rays }, withRays) {
    const steps = Array.from({ length: 23 }, (_, k) => k / 20);
    return [
      ...marks.map(({ x, y }) => /** @type {Point} */ ([x, y])),
      ...rays
        .filter(({ text }) => text)
        .map(({ to }) => /** @type {Point} */ (to)),
      ...(withRays ? rays : []).flatMap(({ from, to }) =>
        steps.map((t) => simplexproj.shares.place([from, to], [t, 1 - t])),
      ),
    ];
  }

  return { light, outline, draw, drawBrush };
})();
