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
      widget.update({ fold, spot: null });
      if (progress !== (direction + 1) / 2) {
        frame = requestAnimationFrame(() => advance(now));
      }
    }
    return () => {
      if (!widget.model.payload.foldable) return;
      cancelAnimationFrame(frame);
      // At rest the state says where the net is, also if it was handed on.
      if (widget.state.fold % 1 === 0) {
        progress = widget.state.fold;
        direction = 2 * progress - 1;
      }
      direction = -direction;
      widget.update({ zoom: simplexproj.zoom.NONE });
      advance(performance.now());
    };
  }

  /**
   * @param {InstanceType<typeof simplexproj.Widget>} widget
   * @returns {Actions}
   */
  function make(widget) {
    const { search, zoom } = simplexproj;
    const { panels } = widget.model.payload;
    const unlit = { hovered: null, spot: null };
    /** @type {Uint8Array | null} What was selected when the brush began. */
    let before = null;
    let isAdding = false;

    /** @param {Uint8Array | null} flags */
    function select(flags) {
      const selected = flags?.includes(1) ? flags : null;
      widget.update({ selected, brush: null });
      widget.link.select(selected);
    }
    /** @type {(flags: Uint8Array, more: Uint8Array | null) => Uint8Array} */
    const union = (flags, more) =>
      more ? flags.map((flag, row) => flag | more[row]) : flags;

    /** @type {Actions} */
    const actions = {
      point(at, reach) {
        const { seen, state } = widget;
        const marks = widget.space?.inside ?? seen.images;
        let hovered =
          at && search.nearestRow(seen, state.shown, marks, at, reach);
        // Of equal rows, the pinned one comes to the top.
        if (state.pinned && hovered?.pile?.includes(state.pinned.row)) {
          hovered = { ...hovered, row: state.pinned.row };
        }
        const isBare = at && !hovered && !widget.space;
        const face = isBare ? search.nearestFace(seen.payload, at) : null;
        widget.update({ hovered, spot: face?.inside ? face.spot : null });
        const isKey = seen.payload.legend.some(
          ({ box }) => at && zoom.holds(box, at),
        );
        widget.stage.overlay.style.cursor = isKey ? "pointer" : "";
      },
      step(step) {
        const { hovered, pinned, shown } = widget.state;
        const from = (hovered ?? pinned)?.row;
        const i = search.imageAfter(widget.seen, shown, from, step);
        const { row, panel, x, y } = widget.seen.images;
        if (i >= 0) {
          widget.update({
            hovered: { row: row[i], panel: panel[i], at: [x[i], y[i]] },
          });
        }
      },
      pin() {
        const { hovered, pinned } = widget.state;
        if (hovered && hovered.row === pinned?.row) {
          const row = hovered.pile?.[hovered.pile.indexOf(hovered.row) + 1];
          const next = row === undefined ? null : { ...hovered, row };
          widget.update({ pinned: next, hovered: next ?? hovered });
        } else {
          widget.update({ pinned: hovered });
        }
        if (!hovered && !pinned && widget.state.selected) select(null);
      },
      click(at, toggles) {
        const { shown, selected } = widget.state;
        const group = search.rowsOfKey(widget.model, shown, at);
        if (group) {
          select(union(group, isAdding ? selected : null));
        } else if (toggles) {
          actions.toggleSelected();
        } else {
          actions.pin();
        }
      },
      press(adds) {
        before = widget.state.selected;
        isAdding = adds;
      },
      brush(from, to, done) {
        const brush = {
          left: Math.min(from[0], to[0]),
          top: Math.min(from[1], to[1]),
          right: Math.max(from[0], to[0]),
          bottom: Math.max(from[1], to[1]),
        };
        const covered = search.rowsIn(widget.seen, widget.state.shown, brush);
        const selected = union(covered, isAdding ? before : null);
        if (done) {
          select(selected);
        } else {
          widget.update({ brush, selected, ...unlit });
        }
      },
      cancelBrush() {
        if (widget.state.brush)
          widget.update({ brush: null, selected: before });
      },
      toggleSelected() {
        const { hovered, pinned, selected } = widget.state;
        const hit = hovered ?? pinned;
        if (!hit) return;
        const flags = selected?.slice() ?? new Uint8Array(widget.model.nRows);
        flags[hit.row] ^= 1;
        select(flags);
      },
      zoom(factor, at = widget.focusPoint()) {
        if (actions.isFolded()) return;
        const next = zoom.magnify(widget.state.zoom, panels, factor, at);
        widget.update({ zoom: next, spot: null });
      },
      resetZoom: () => widget.update({ zoom: zoom.NONE, spot: null }),
      move(dx, dy) {
        const { yaw, pitch, zoom: now } = widget.state;
        if (actions.isFolded()) {
          widget.update({
            yaw: (yaw - dx * RADIANS_PER_PIXEL) % (2 * Math.PI),
            pitch: Math.min(
              Math.max(pitch - dy * RADIANS_PER_PIXEL, 0),
              Math.PI,
            ),
          });
        } else {
          const moved = { ...now, x: now.x - dx, y: now.y - dy };
          widget.update({
            zoom: zoom.confine(moved, panels[0].box),
            spot: null,
          });
        }
      },
      toggleFold: folder(widget),
      clear() {
        if (widget.link.isFiltering) widget.link.restrict(null);
        widget.update({ pinned: null, ...unlit });
        select(null);
      },
      isFolded: () => widget.state.fold > 0,
      isZoomed: () => widget.state.zoom.scale > 1,
    };
    return actions;
  }

  return { make };
})();
