// Draws what changes seldom: the picture, flat or folded, and its selection.

var simplexproj = simplexproj || {};

simplexproj.scene = (() => {
  /** @type {(flags: Uint8Array | null, row: number) => boolean} */
  const passes = (flags, row) => !flags || flags[row] === 1;

  // The opacity of the veil over what is not selected.
  const VEIL = 0.7;
  // In pixels: the font of the vertices' names.
  const NAME_SIZE = 14;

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
   * The picture without its points, and with blank faces. Laid over the whole
   * one, it fades the faces and every point, also what juts out over a border.
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload As it is seen.
   * @param {Zoom} zoom
   * @param {HTMLImageElement} bare
   */
  function drawVeil(context, payload, zoom, bare) {
    const { pen } = simplexproj;
    drawPicture(context, payload, zoom, bare);
    for (const { box, visible } of payload.panels) {
      context.save();
      pen.traceBox(context, box);
      context.clip();
      context.fillStyle = payload.paper;
      for (const corners of visible) {
        pen.trace(context, corners);
        context.fill();
      }
      context.restore();
    }
  }

  /**
   * The points that a filter leaves, and the selected rows above the veil.
   * @param {CanvasRenderingContext2D} context
   * @param {Model} model As it is seen.
   * @param {State} state
   * @param {boolean} hasPoints Whether the picture shows them already.
   * @param {HTMLCanvasElement} veil
   */
  function drawRows(context, model, { shown, selected }, hasPoints, veil) {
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
    context.globalAlpha = VEIL;
    context.drawImage(veil, 0, 0, model.payload.width, model.payload.height);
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
   * @param {Payload} payload
   * @param {Solid} solid
   * @returns {Label[]} The name of each vertex, just beyond it.
   */
  function names(payload, { vertices }) {
    const { boxes, pen, shares } = simplexproj;
    const centre = shares.place(vertices, [0.25, 0.25, 0.25, 0.25]);
    return vertices.map(([x, y], part) => {
      const angle = Math.atan2(y - centre[1], x - centre[0]);
      const text = payload.parts[part];
      const [whole, height] = pen.measure(text, NAME_SIZE);
      const width = Math.min(whole, payload.width / 4);
      /** @type {Point} */
      const aim = [
        x + ((width + NAME_SIZE) / 2) * Math.cos(angle),
        y + NAME_SIZE * Math.sin(angle),
      ];
      return { text, box: boxes.place(payload, [width, height], aim, []).box };
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Model} model
   * @param {State} state
   * @param {HTMLCanvasElement} picture The flat net as it now is.
   * @param {Space | null} space Null while flat.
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
      context.fillStyle = payload.ink;
      for (const name of space.names) pen.write(context, name, NAME_SIZE);
    }
  }

  return { drawPicture, drawVeil, drawRows, names, draw };
})();
