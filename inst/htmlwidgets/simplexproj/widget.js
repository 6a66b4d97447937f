// Holds the state of one widget, and redraws what a change of it touches.

var simplexproj = simplexproj || {};

simplexproj.Widget = class {
  /**
   * @param {HTMLElement} host
   * @param {Payload} payload
   */
  constructor(host, payload) {
    this.model = simplexproj.model.read(payload);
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
      clear: this.stage.button("clear", "Clear", actions.clear),
      filter: this.stage.button("filter", "Filter", () => {
        this.link.restrict(this.link.isFiltering ? null : this.state.selected);
        this.update({});
      }),
      fold: this.stage.button("fold", "Fold", actions.toggleFold),
    };

    /** @type {HTMLImageElement[]} The picture, and any backdrop. */
    this.sources = [];
    /** @type {HTMLCanvasElement[]} The same, at the screen's resolution. */
    this.pictures = [];
    const given = [payload.picture, payload.backdrop ?? []].flat();
    this.ready = Promise.all(given.map(this.stage.load)).then((sources) => {
      this.sources = sources;
      this.resize();
    });
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(host);
    this.closing = new AbortController();
    this.watchDensity();
    this.link.report("selected", this.link.rows(this.state.selected));
    this.link.report("hovered", []);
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
    this.pictures = this.sources.map((source) => this.stage.rasterise(source));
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
    if (changed(["selected", "shown"])) this.drawNet();
    if (changed(["fold", "yaw", "pitch"])) this.placeSolids();
    if (changed(["fold", "yaw", "pitch", "selected", "shown"]))
      this.drawScene();
    this.drawOverlay();
    const focus = state.hovered ?? state.pinned;
    if (focus?.row !== (before.hovered ?? before.pinned)?.row) {
      this.link.report("hovered", focus ? [focus.row] : []);
    }
    if (changed(["selected", "brush"]) && !state.brush) {
      this.link.report("selected", this.link.rows(state.selected));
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
    const picture = this.pictures.at(this.state.shown ? -1 : 0);
    if (!picture) return;
    const context = this.stage.blank(this.stage.net);
    simplexproj.scene.drawNet(context, this.model, this.state, picture);
  }

  drawScene() {
    const { model, stage, state, space } = this;
    const context = stage.blank(stage.picture);
    simplexproj.scene.draw(context, model, state, stage.net, space);
  }

  drawOverlay() {
    const { highlight } = simplexproj;
    const { model, stage, state } = this;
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
  }

  showTooltip() {
    const { highlight, tooltip } = simplexproj;
    const { model, stage } = this;
    const { hovered, pinned, spot } = this.state;
    const hit = hovered ?? pinned;
    const own = this.space ? this.lit.marks.at(-1) : undefined;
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
      show(tooltip.ofRow(model, hit.row), own ? [own.x, own.y] : hit.at);
    } else if (spot) {
      show(tooltip.ofSpot(model.payload, spot), spot.at);
    } else {
      stage.tooltip.hidden = true;
    }
  }

  showButtons() {
    const { clear, filter, fold } = this.buttons;
    const { selected, pinned } = this.state;
    const { isFiltering } = this.link;
    clear.hidden = !selected && !pinned;
    filter.hidden = !this.link.filter || !(selected || isFiltering);
    filter.setAttribute("aria-pressed", String(isFiltering));
    fold.hidden = !this.model.payload.foldable;
    const text = this.state.fold > 0.5 ? "Unfold" : "Fold";
    if (fold.textContent !== text) fold.textContent = text;
  }

  close() {
    this.observer.disconnect();
    this.closing.abort();
    this.link.close();
  }
};
