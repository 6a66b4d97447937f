// Holds the state of one widget, and redraws what a change of it touches.

var simplexproj = simplexproj || {};

simplexproj.Widget = class {
  /**
   * @param {HTMLElement} host
   * @param {Payload} payload
   */
  constructor(host, payload) {
    this.model = simplexproj.model.read(payload);
    /** The same under the present zoom. */
    this.seen = this.model;
    this.stage = new simplexproj.Stage(host, payload);
    this.link = new simplexproj.Link(host.id, this.model, (change) =>
      this.update(change),
    );
    /** @type {State} */
    this.state = {
      hovered: null,
      pinned: null,
      spot: null,
      brush: null,
      fold: 0,
      yaw: 0.3,
      pitch: 1.1,
      zoom: simplexproj.zoom.NONE,
      ...this.link.current(),
    };
    /** @type {{solids: Solid[], inside: Inside} | null} */
    this.space = null;
    /** @type {((solids: Solid[]) => Inside) | null} */
    this.placeInside = null;
    /** What is drawn of the row in focus. */
    this.lit = simplexproj.highlight.light(this.model, null, undefined);

    const actions = simplexproj.actions.make(this);
    simplexproj.input.listenToPointer(this.stage, actions);
    simplexproj.input.listenToKeys(this.stage.overlay, actions);
    this.buttons = {
      reset: this.stage.button("reset", "Reset zoom", actions.resetZoom),
      clear: this.stage.button("clear", "Clear", actions.clear),
      filter: this.stage.button("filter", "Filter", () => {
        this.link.restrict(this.link.isFiltering ? null : this.state.selected);
        this.update({});
      }),
      fold: this.stage.button("fold", "Fold", actions.toggleFold),
    };

    // The hint has done its work once the reader acts.
    this.isHinting = true;
    /** @type {Uint8Array | null} The selection that the note has counted. */
    this.counted = null;
    for (const type of ["pointerdown", "keydown", "wheel"]) {
      const stop = () => (this.isHinting = false);
      this.stage.frame.addEventListener(type, stop, {
        capture: true,
        passive: true,
      });
    }

    /** @type {HTMLImageElement[]} Whole, without points, and under a filter. */
    this.pictures = [];
    /** @type {[HTMLImageElement, Zoom] | null} What `stage.base` shows. */
    this.based = null;
    const whole = this.stage.still.src;
    const bare = payload.backdrop ?? whole;
    const given = [whole, bare, payload.filtered ?? bare];
    Promise.all(given.map(this.stage.load)).then((pictures) => {
      this.pictures = pictures;
      this.resize();
    });
    this.stage.fit();
    // Fitting may change the size again, which an observer must not do itself.
    this.observer = new ResizeObserver(() =>
      requestAnimationFrame(() => this.closing.signal.aborted || this.resize()),
    );
    this.observer.observe(host);
    this.closing = new AbortController();
    this.watchDensity();
    this.link.report(
      "selected",
      simplexproj.model.flagged(this.state.selected),
    );
    this.link.report("hovered", []);
  }

  /**
   * Goes on where the widget that was here before left off.
   * @param {InstanceType<typeof simplexproj.Widget>} before
   */
  resume({ model, state, isHinting }) {
    const { identity, flagged, flag } = simplexproj.model;
    const kept = new Set(
      flagged(state.selected).map((row) => identity(model, row)),
    );
    const selected =
      kept.size > 0
        ? flag(this.model, (row) => kept.has(identity(this.model, row)))
        : null;
    this.isHinting = isHinting;
    this.update({
      selected: selected?.includes(1) ? selected : this.state.selected,
      fold: this.model.payload.foldable ? Math.round(state.fold) : 0,
      yaw: state.yaw,
      pitch: state.pitch,
    });
  }

  /** A window that moves to a denser screen keeps its size. */
  watchDensity() {
    const redraw = () => {
      this.resize();
      this.watchDensity();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    const { signal } = this.closing;
    query.addEventListener("change", redraw, { once: true, signal });
  }

  resize() {
    this.stage.fit();
    this.based = null;
    this.drawNet();
    this.drawScene();
    this.drawOverlay();
  }

  /** @param {Partial<State>} change */
  update(change) {
    const before = this.state;
    const state = (this.state = { ...before, ...change });
    for (const name of /** @type {const} */ (["hovered", "pinned"])) {
      const hit = state[name];
      if (hit && state.shown && !state.shown[hit.row]) state[name] = null;
    }
    /** @type {(names: (keyof State)[]) => boolean} */
    const changed = (names) =>
      names.some((name) => state[name] !== before[name]);
    if (changed(["zoom"])) {
      this.seen = simplexproj.zoom.apply(this.model, state.zoom);
    }
    const hasNewNet = changed(["selected", "shown", "zoom"]);
    const hasMoved = changed(["fold", "yaw", "pitch"]);
    if (hasNewNet) this.drawNet();
    if (hasMoved) this.placeSolids();
    if (hasNewNet || hasMoved) this.drawScene();
    this.drawOverlay();
    const focus = state.hovered ?? state.pinned;
    if (focus?.row !== (before.hovered ?? before.pinned)?.row) {
      this.link.report("hovered", focus ? [focus.row] : []);
    }
    if (changed(["selected", "brush"]) && !state.brush) {
      this.link.report("selected", simplexproj.model.flagged(state.selected));
    }
  }

  placeSolids() {
    const { model, state } = this;
    this.space = null;
    if (state.fold > 0) {
      const solids = model.payload.panels.map((panel) =>
        simplexproj.fold.solid(model.payload, panel, state),
      );
      this.placeInside ??= simplexproj.fold.rowsInside(model);
      this.space = { solids, inside: this.placeInside(solids) };
    }
  }

  drawNet() {
    const { scene } = simplexproj;
    const { stage, seen, state } = this;
    const { shown, zoom } = state;
    const hasPoints = !shown && zoom.scale === 1;
    const picture = this.pictures[hasPoints ? 0 : shown ? 2 : 1];
    if (!picture) return;
    if (this.based?.[0] !== picture || this.based[1] !== zoom) {
      scene.drawPicture(stage.blank(stage.base), seen.payload, zoom, picture);
      this.based = [picture, zoom];
    }
    const context = stage.blank(stage.net);
    context.drawImage(
      stage.base,
      0,
      0,
      seen.payload.width,
      seen.payload.height,
    );
    scene.drawRows(context, seen, state, hasPoints);
  }

  drawScene() {
    const { model, stage, state, space } = this;
    const context = stage.blank(stage.picture);
    const isMoved = space !== null || state.zoom.scale > 1;
    stage.frame.classList.toggle("simplexproj-moved", isMoved);
    // In print, even a blank canvas would wipe out the image below it.
    stage.picture.hidden = !(isMoved || state.selected || state.shown);
    if (!stage.picture.hidden) {
      simplexproj.scene.draw(context, model, state, stage.net, space);
    }
  }

  drawOverlay() {
    const { highlight } = simplexproj;
    const { seen: model, stage, state } = this;
    const context = stage.blank(stage.overlay);
    const isMoving = state.fold > 0 && state.fold < 1;
    // The row in focus comes last, so that it is on top.
    for (const hit of [
      state.hovered && state.pinned,
      state.hovered ?? state.pinned,
    ]) {
      this.lit = highlight.light(
        model,
        isMoving ? null : hit,
        this.space?.solids,
      );
      highlight.draw(context, model.payload, this.lit);
    }
    if (state.brush) highlight.drawBrush(context, model.payload, state.brush);
    this.showTooltip();
    this.showButtons();
    this.showNote();
  }

  showTooltip() {
    const { highlight, tooltip } = simplexproj;
    const { model, stage } = this;
    const { hovered, pinned, spot } = this.state;
    const hit = hovered ?? pinned;
    // A pinned row may have moved since it was picked.
    const isAsPicked = hovered && !this.space;
    const own = isAsPicked ? undefined : this.lit.marks.at(this.space ? -1 : 0);
    const room = /** @type {Point} */ ([
      stage.frame.clientWidth,
      stage.frame.clientHeight,
    ]);
    /** @type {(at: Point) => Point} */
    const onScreen = ([x, y]) => [x * stage.scale, y * stage.scale];
    const keep = highlight.outline(this.lit, this.space !== null).map(onScreen);
    /** @type {(lines: string[][], at: Point) => void} */
    const show = (lines, at) =>
      tooltip.show(stage.tooltip, lines, onScreen(at), room, keep);
    if (hit && this.lit.marks.length > 0) {
      show(tooltip.ofRow(model, hit), own ? [own.x, own.y] : hit.at);
    } else if (spot) {
      show(tooltip.ofSpot(model.payload, spot), spot.at);
    } else {
      stage.tooltip.hidden = true;
    }
  }

  showButtons() {
    const { reset, clear, filter, fold } = this.buttons;
    const { selected, pinned } = this.state;
    const { isFiltering } = this.link;
    reset.hidden = this.state.zoom.scale === 1;
    clear.hidden = !selected && !pinned;
    filter.hidden = !this.link.filter || !(selected || isFiltering);
    filter.setAttribute("aria-pressed", String(isFiltering));
    fold.hidden = !this.model.payload.foldable;
    const text = this.state.fold > 0.5 ? "Unfold" : "Fold";
    if (fold.textContent !== text) fold.textContent = text;
  }

  /** The count of what is selected, or else the hint. */
  showNote() {
    const { selected } = this.state;
    const { note } = this.stage;
    if (selected && selected === this.counted) return;
    this.counted = selected;
    const hint = matchMedia("(pointer: coarse)").matches
      ? "Tap for numbers, drag sideways to select, pinch to zoom"
      : "Hover for numbers, drag to select, Ctrl + wheel to zoom";
    const count = selected?.reduce((sum, flag) => sum + flag, 0);
    const text = selected ? `${count} of ${this.model.nRows} selected` : hint;
    if (note.textContent !== text) note.textContent = text;
    note.hidden = !selected && !this.isHinting;
  }

  close() {
    this.observer.disconnect();
    this.closing.abort();
    this.link.close();
  }
};
