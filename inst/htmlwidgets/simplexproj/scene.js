// Draws what changes seldom: the picture, flat or folded, and its selection.

var simplexproj = simplexproj || {};

simplexproj.scene = (() => {
  /** @type {(flags: Uint8Array | null, row: number) => boolean} */
  const passes = (flags, row) => !flags || flags[row] === 1;

  // The opacity of the paper over what is not selected.
  const VEIL = 0.7;

  /**
   * The picture, with each panel magnified within its box.
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {Zoom} zoom
   * @param {HTMLImageElement} picture
   */
  function drawPicture(context, payload, zoom, picture) {
    const { width, height } = payload;
    context.drawImage(picture, 0, 0, width, height);
    for (const { box } of zoom.scale > 1 ? payload.panels : []) {
      const [left, top] = simplexproj.zoom.place(zoom, box, [0, 0]);
      context.save();
      simplexproj.pen.traceBox(context, box);
      context.clip();
      context.drawImage(
        picture,
        left,
        top,
        zoom.scale * width,
        zoom.scale * height,
      );
      context.restore();
    }
  }

  /**
   * The points that a filter leaves, and the selected rows above a veil.
   * @param {CanvasRenderingContext2D} context
   * @param {Model} model As it is seen.
   * @param {State} state
   * @param {boolean} hasPoints Whether the picture shows them already.
   */
  function drawRows(context, model, { shown, selected }, hasPoints) {
    const { pen } = simplexproj;
    if (!hasPoints) {
      pen.rows(
        context,
        model,
        model.images,
        (row, { drawn }) => drawn && passes(shown, row),
      );
    }
    if (!selected) return;
    for (const { box, visible } of model.payload.panels) {
      context.save();
      pen.traceBox(context, box);
      context.clip();
      context.globalAlpha = VEIL;
      context.fillStyle = model.payload.paper;
      for (const corners of visible) {
        pen.trace(context, corners);
        context.fill();
      }
      context.restore();
    }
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
   * @param {HTMLCanvasElement} picture The flat net as it now is.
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

  return { drawPicture, drawRows, draw };
})();
