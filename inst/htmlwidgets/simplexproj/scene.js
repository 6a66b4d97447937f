// Draws what changes seldom: the picture, flat or folded, and its selection.

var simplexproj = simplexproj || {};

simplexproj.scene = (() => {
  /** @type {(flags: Uint8Array | null, row: number) => boolean} */
  const passes = (flags, row) => !flags || flags[row] === 1;

  /**
   * The picture, and the rows that it cannot show as they now are: those left
   * by a filter, and the selected ones above a veil.
   * @param {CanvasRenderingContext2D} context
   * @param {Model} model
   * @param {State} state
   * @param {HTMLCanvasElement} picture Without the rows, under a filter.
   */
  function drawNet(context, model, { shown, selected }, picture) {
    const { pen } = simplexproj;
    context.drawImage(picture, 0, 0, model.payload.width, model.payload.height);
    if (shown)
      pen.rows(context, model, model.images, (row) => passes(shown, row));
    if (!selected) return;
    context.globalAlpha = 0.7;
    context.fillStyle = model.payload.paper;
    context.beginPath();
    for (const corners of model.payload.panels.flatMap(
      (panel) => panel.visible,
    )) {
      context.moveTo(...corners[corners.length - 1]);
      for (const corner of corners) context.lineTo(...corner);
    }
    context.fill();
    context.globalAlpha = 1;
    pen.rows(
      context,
      model,
      model.images,
      (row) => passes(shown, row) && passes(selected, row),
    );
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {HTMLCanvasElement} picture
   * @param {Panel} panel
   * @param {Solid} solid
   * @param {number} fold
   */
  function drawFaces(context, payload, picture, panel, solid, fold) {
    const { pen } = simplexproj;
    /** @type {(c: number[][]) => number} */
    const winding = ([a, b, c]) =>
      Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]));
    /** @type {(face: number) => number} */
    const depth = (face) =>
      solid.corners[face].reduce((sum, p) => sum + p[2], 0);
    const order = [...solid.corners.keys()].sort((a, b) => depth(a) - depth(b));
    for (const face of order) {
      // A face that has turned its back on the viewer is glass.
      const isGlass =
        winding(solid.corners[face]) !== winding(panel.corners[face]);
      context.globalAlpha = isGlass ? 0.08 : 1 - 0.6 * fold ** 4;
      pen.texture(
        context,
        payload,
        picture,
        panel.corners[face],
        solid.corners[face],
      );
      context.globalAlpha = 0.8;
      context.strokeStyle = payload.ink;
      context.lineJoin = "round";
      pen.trace(context, solid.corners[face]);
      context.stroke();
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {Solid} solid
   */
  function drawNames(context, payload, { vertices }) {
    const centre = simplexproj.shares.place(vertices, [0.25, 0.25, 0.25, 0.25]);
    context.font = "14px sans-serif";
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = payload.ink;
    vertices.forEach(([x, y], part) => {
      const angle = Math.atan2(y - centre[1], x - centre[0]);
      const name = payload.parts[part];
      const half =
        Math.min(context.measureText(name).width, payload.width / 4) / 2;
      const across = x + (half + 6) * Math.cos(angle);
      context.fillText(
        name,
        Math.min(Math.max(across, half), payload.width - half),
        y + 13 * Math.sin(angle),
        2 * half,
      );
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Model} model
   * @param {State} state
   * @param {HTMLCanvasElement} picture What drawNet() has drawn.
   * @param {{solids: Solid[], inside: Inside} | null} space Null while flat.
   */
  function draw(context, model, state, picture, space) {
    const { payload } = model;
    const { pen } = simplexproj;
    const { fold, shown, selected } = state;
    context.drawImage(picture, 0, 0, payload.width, payload.height);
    if (!space) return;
    context.fillStyle = payload.paper;
    for (const { box } of payload.panels) {
      pen.traceBox(context, box);
      context.fill();
    }
    payload.panels.forEach((panel, k) => {
      drawFaces(context, payload, picture, panel, space.solids[k], fold);
    });
    // The rows and the names appear as the tips meet.
    const presence = Math.max(5 * fold - 4, 0);
    if (presence > 0) {
      context.globalAlpha = presence * (selected ? 0.15 : 1);
      pen.rows(context, model, space.inside, (row) => passes(shown, row));
      context.globalAlpha = presence;
      if (selected) {
        pen.rows(
          context,
          model,
          space.inside,
          (row) => passes(shown, row) && passes(selected, row),
        );
      }
      for (const solid of space.solids) drawNames(context, payload, solid);
    }
  }

  return { drawNet, draw };
})();
