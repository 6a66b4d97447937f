// Draws what follows the pointer: the lit row with its rays, and the brush.

var simplexproj = simplexproj || {};

simplexproj.highlight = (() => {
  /**
   * @typedef {object} Lit
   * @property {{x: number, y: number, style: number}[]} marks
   * @property {{from: number[], to: number[], clip?: Point[]}[]} rays
   */

  /**
   * On the net: each image, and through it the rays that end on an edge which
   * another face shares. A lone face has all three.
   * @param {Model} model
   * @param {number} row
   * @returns {Lit}
   */
  function onNet(model, row) {
    const { viewed, place } = simplexproj.shares;
    const { faces, panels } = model.payload;
    const { x, y, style, face, panel } = model.images;
    /** @type {(edge: number[]) => boolean} */
    const isShared = (edge) =>
      faces.length === 1 ||
      faces.filter((parts) => edge.every((p) => parts.includes(p))).length > 1;
    const images = model.imagesOf(row);
    const rays = images.flatMap((i) =>
      faces[face[i]].flatMap((_, k) => {
        const corners = panels[panel[i]].corners[face[i]];
        const edge = faces[face[i]].filter((_, j) => j !== k);
        const to = place(
          corners.filter((_, j) => j !== k),
          viewed(model, row, edge),
        );
        const clip = panels[panel[i]].visible[face[i]];
        return isShared(edge) && !isNaN(to[0])
          ? [{ from: corners[k], to, clip }]
          : [];
      }),
    );
    return {
      marks: images.map((i) => ({ x: x[i], y: y[i], style: style[i] })),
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
    for (const { from, to, clip } of rays) {
      context.save();
      if (clip) {
        pen.trace(context, clip);
        context.clip();
      }
      context.globalAlpha = 0.6;
      pen.trace(context, [from, to]);
      context.stroke();
      context.restore();
    }
    for (const { x, y, style } of marks) {
      const { colour, radius } = payload.styles[style];
      const size = Math.max(radius + 1.5, 4);
      context.fillStyle = payload.ink;
      pen.disc(context, x, y, size + 3);
      context.fillStyle = payload.paper;
      pen.disc(context, x, y, size + 1.5);
      context.fillStyle = colour;
      pen.disc(context, x, y, size);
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
   * @returns {Point[]} Its marks, and points along its rays to just past their
   *   vertices, where the names are.
   */
  function outline({ marks, rays }, withRays) {
    const steps = Array.from({ length: 23 }, (_, k) => k / 20);
    return [
      ...marks.map(({ x, y }) => /** @type {Point} */ ([x, y])),
      ...(withRays ? rays : []).flatMap(({ from, to }) =>
        steps.map((t) => simplexproj.shares.place([from, to], [t, 1 - t])),
      ),
    ];
  }

  return { light, outline, draw, drawBrush };
})();
