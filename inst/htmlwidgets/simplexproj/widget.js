// Holds the state of one widget, and redraws what a change of it touches.

var simplexproj = simplexproj || {};

simplexproj.Widget = class {
  /**
   * @param {HTMLElement} host
   * @param {Payload} payload
   * @param {Past | null} before The widget that this one replaces.
   */
  constructor(host, payload, before) {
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
    /** @type {Space | null} */
    this.space = null;
    /** @type {((solids: Solid[]) => Inside) | null} */
    this.placeInside = null;
    /** What is drawn of the row in focus. */
    this.lit = simplexproj.highlight.light(this.model, null, null);

    const actions = simplexproj.actions.make(this);
    simplexproj.input.listenToPointer(this.stage, actions);
    simplexproj.input.listenToKeys(this.stage, actions);
    this.buttons = {
      reset: this.stage.button("reset", "Reset zoom", actions.resetZoom),
      clear: this.stage.button("clear", "Clear", actions.clear),
      filter: this.stage.button("filter", "Filter", () => {
        this.link.restrict(this.link.isFiltering ? null : this.state.selected);
        this.update({});
      }),
      fold: this.stage.button("fold", "Fold", actions.toggleFold),
    };

    /** @type {HTMLImageElement[]} Whole, without points, and under a filter. */
    this.pictures = [];
    /** @type {unknown[]} What `stage.base` and `stage.veil` were drawn for. */
    this.based = [];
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
    if (before) this.resume(before);
    this.showNote();
    this.link.report(
      "selected",
      simplexproj.model.flagged(this.state.selected),
    );
    this.link.report("hovered", []);
  }

  /**
   * Goes on where the widget that was here before left off.
   * @param {Past} before
   */
  resume({ model, state }) {
    const { carry } = simplexproj.model;
    const kept = state.selected && carry(state.selected, model, this.model);
    this.update({
      selected: kept ?? this.state.selected,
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
    this.based = [];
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
    if (changed(["selected", "shown"])) this.showNote();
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
      const names = solids.flatMap((solid) =>
        simplexproj.scene.names(model.payload, solid),
      );
      this.space = { solids, inside: this.placeInside(solids), names };
    }
  }

  drawNet() {
    const { scene } = simplexproj;
    const { stage, seen, state } = this;
    const { shown, selected, zoom } = state;
    const hasPoints = !shown && zoom.scale === 1;
    const bare = this.pictures[shown ? 2 : 1];
    if (!bare) return;
    const picture = hasPoints ? this.pictures[0] : bare;
    const wanted = [picture, zoom, selected !== null];
    if (wanted.some((value, k) => value !== this.based[k])) {
      scene.drawPicture(stage.blank(stage.base), seen.payload, zoom, picture);
      if (selected) {
        scene.drawVeil(stage.blank(stage.veil), seen.payload, zoom, bare);
      }
      this.based = wanted;
    }
    const context = stage.blank(stage.net);
    context.drawImage(
      stage.base,
      0,
      0,
      seen.payload.width,
      seen.payload.height,
    );
    scene.drawRows(context, seen, state, hasPoints, stage.veil);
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
    /** @param {Hit | null} hit */
    const light = (hit) =>
      highlight.light(model, isMoving ? null : hit, this.space);
    // The row in focus is on top, and only it has ratios.
    const behind = light(state.hovered && state.pinned);
    highlight.draw(context, model.payload, { ...behind, ratios: [] });
    this.lit = light(state.hovered ?? state.pinned);
    highlight.draw(context, model.payload, this.lit);
    if (state.brush) highlight.drawBrush(context, model.payload, state.brush);
    this.showTooltip();
    this.showButtons();
  }

  /**
   * @returns {Point | undefined} The mark of the row in focus that is nearest
   *   to where it was picked. It may have moved since.
   */
  focusPoint() {
    const hit = this.state.hovered ?? this.state.pinned;
    if (!hit) return undefined;
    /** @param {Point} at */
    const distance = ([x, y]) => Math.hypot(x - hit.at[0], y - hit.at[1]);
    return this.lit.marks
      .map(({ x, y }) => /** @type {Point} */ ([x, y]))
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  showTooltip() {
    const { ofRow, ofSpot, show } = simplexproj.tooltip;
    const { model, stage, lit } = this;
    const { hovered, pinned, spot } = this.state;
    const hit = hovered ?? pinned;
    const at = this.focusPoint();
    if (hit && at) {
      show(stage, ofRow(model, hit), at, lit.keep);
    } else if (spot) {
      show(stage, ofSpot(model.payload, spot), spot.at, lit.keep);
    } else {
      stage.tooltip.hidden = true;
    }
  }

  showButtons() {
    const { reset, clear, filter, fold } = this.buttons;
    const { selected, pinned } = this.state;
    const { isFiltering } = this.link;
    const focused = Object.values(this.buttons).find(
      (button) => button === document.activeElement,
    );
    reset.hidden = this.state.zoom.scale === 1;
    clear.hidden = !selected && !pinned;
    filter.hidden = !this.link.filter || !(selected || isFiltering);
    filter.setAttribute("aria-pressed", String(isFiltering));
    fold.hidden = !this.model.payload.foldable;
    const text = this.state.fold > 0.5 ? "Unfold" : "Fold";
    if (fold.textContent !== text) fold.textContent = text;
    // A button that has gone would drop the focus to the page.
    if (focused?.hidden) this.stage.overlay.focus({ preventScroll: true });
  }

  /** The count of what is selected, or else the hint. */
  showNote() {
    const { selected, shown } = this.state;
    const { note } = this.stage;
    let text = matchMedia("(pointer: coarse)").matches
      ? "Tap for numbers, drag sideways to select, pinch to zoom and pan"
      : "Hover for numbers, drag to select, Ctrl + wheel to zoom";
    if (selected) {
      const rows = simplexproj.model.flagged(selected);
      const hidden = rows.filter((row) => shown && !shown[row]).length;
      text = `${rows.length} of ${this.model.nRows} selected`;
      if (hidden > 0) text += `, ${hidden} of them hidden by a filter`;
    }
    if (note.textContent !== text) note.textContent = text;
  }

  close() {
    this.observer.disconnect();
    this.closing.abort();
    this.link.close();
  }
};
