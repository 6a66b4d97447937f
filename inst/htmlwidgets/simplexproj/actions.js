// What each action does to the state of a widget.

var simplexproj = simplexproj || {};

simplexproj.actions = (() => {
  const FOLD_MILLISECONDS = 1400;
  const RADIANS_PER_PIXEL = 0.01;

  /**
   * @param {InstanceType<typeof simplexproj.Widget>} widget
   * @returns {() => void} Folds or unfolds, or turns back if under way.
   */
  function folder(widget) {
    let direction = -1;
    let progress = 0;
    let frame = 0;
    /** @param {number} since */
    function advance(since) {
      const now = performance.now();
      const atOnce = matchMedia("(prefers-reduced-motion: reduce)").matches;
      const step = atOnce ? 1 : (now - since) / FOLD_MILLISECONDS;
      progress = Math.min(Math.max(progress + direction * step, 0), 1);
      const fold = progress * progress * (3 - 2 * progress);
      widget.update({ fold, hovered: null, spot: null });
      if (progress !== (direction + 1) / 2) {
        frame = requestAnimationFrame(() => advance(now));
      }
    }
    return () => {
      if (!widget.model.payload.foldable) return;
      cancelAnimationFrame(frame);
      direction = -direction;
      advance(performance.now());
    };
  }

  /**
   * @param {InstanceType<typeof simplexproj.Widget>} widget
   * @returns {Actions}
   */
  function make(widget) {
    const { search } = simplexproj;
    const { model } = widget;
    /** @param {Uint8Array | null} flags */
    function select(flags) {
      const selected = flags?.includes(1) ? flags : null;
      widget.update({ selected, brush: null });
      widget.link.select(selected);
    }

    return {
      point(at, reach) {
        const marks = widget.space?.inside ?? model.images;
        const hovered =
          at && search.nearestRow(model, widget.state.shown, marks, at, reach);
        const face =
          at &&
          !hovered &&
          !widget.space &&
          search.nearestFace(model.payload, at);
        widget.update({
          hovered,
          spot: face && face.inside ? face.spot : null,
        });
      },
      step(step) {
        const { hovered, pinned, shown } = widget.state;
        const i = search.imageAfter(
          model,
          shown,
          (hovered ?? pinned)?.row,
          step,
        );
        const { row, panel, x, y } = model.images;
        if (i >= 0) {
          widget.update({
            hovered: { row: row[i], panel: panel[i], at: [x[i], y[i]] },
          });
        }
      },
      pin() {
        const { hovered, pinned } = widget.state;
        widget.update({
          pinned: hovered?.row === pinned?.row ? null : hovered,
        });
        if (!hovered && !pinned && widget.state.selected) select(null);
      },
      brush(from, to, done) {
        const brush = {
          left: Math.min(from[0], to[0]),
          top: Math.min(from[1], to[1]),
          right: Math.max(from[0], to[0]),
          bottom: Math.max(from[1], to[1]),
        };
        // A drag that starts beside the net means the face that it covers.
        const start = search.nearestFace(model.payload, from);
        const middle = /** @type {Point} */ ([
          (from[0] + to[0]) / 2,
          (from[1] + to[1]) / 2,
        ]);
        const { spot } = start.inside
          ? start
          : search.nearestFace(model.payload, middle);
        const selected = search.rowsIn(model, widget.state.shown, brush, spot);
        if (done) {
          select(selected);
        } else {
          widget.update({ brush, selected, hovered: null, spot: null });
        }
      },
      toggleSelected() {
        const { hovered, pinned, selected } = widget.state;
        const hit = hovered ?? pinned;
        if (!hit) return;
        const flags = selected?.slice() ?? new Uint8Array(model.nRows);
        flags[hit.row] ^= 1;
        select(flags);
      },
      turn(dx, dy) {
        const { yaw, pitch } = widget.state;
        widget.update({
          yaw: (yaw - dx * RADIANS_PER_PIXEL) % (2 * Math.PI),
          pitch: Math.min(Math.max(pitch - dy * RADIANS_PER_PIXEL, 0), Math.PI),
        });
      },
      toggleFold: folder(widget),
      clear() {
        if (widget.link.isFiltering) widget.link.restrict(null);
        widget.update({ hovered: null, pinned: null, spot: null });
        select(null);
      },
      isFolded: () => widget.state.fold > 0,
    };
  }

  return { make };
})();
