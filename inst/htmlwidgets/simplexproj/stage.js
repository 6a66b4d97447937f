// The elements of a widget, and the fit of the picture into them.

var simplexproj = simplexproj || {};

simplexproj.Stage = class {
  /**
   * @param {HTMLElement} host
   * @param {Payload} payload
   */
  constructor(host, payload) {
    this.host = host;
    this.payload = payload;
    this.scale = 1;
    this.root = this.add("div", "root", host);
    this.root.style.setProperty("--ink", payload.ink);
    this.root.style.setProperty("--paper", payload.paper);
    this.root.style.setProperty("--bar", `${payload.barHeight}px`);
    this.frame = this.add("div", "frame", this.root);
    this.frame.style.aspectRatio = `${payload.width} / ${payload.height}`;
    host.dataset.align = payload.align ?? "";
    /** The figure itself. The canvases above it show only what differs. */
    this.still = this.frame.appendChild(this.findStill());
    this.picture = this.add("canvas", "picture", this.frame);
    /** Off the page: the picture at the screen's resolution, which is slow. */
    this.base = document.createElement("canvas");
    /** Off the page: what fades the rows that are not selected. */
    this.veil = document.createElement("canvas");
    /** Off the page: the flat net, which also lines the folded faces. */
    this.net = document.createElement("canvas");
    this.overlay = this.add("canvas", "overlay", this.frame);
    this.overlay.tabIndex = 0;
    this.overlay.setAttribute("role", "application");
    this.overlay.setAttribute(
      "aria-label",
      "Arrow keys go through the rows, Enter pins one, Space selects it and " +
        "Escape clears. Plus and minus zoom, and Shift with an arrow pans." +
        (payload.foldable
          ? " F folds the net, and Shift with an arrow turns it."
          : ""),
    );
    const bar = this.add("div", "bar", this.root);
    this.note = this.add("div", "note", bar);
    this.note.setAttribute("aria-live", "polite");
    this.controls = this.add("div", "controls", bar);
    /** Holds the tooltip on a narrow screen, and otherwise has no height. */
    this.shelf = this.add("div", "shelf", this.root);
    this.tooltip = this.add("div", "tooltip", this.shelf);
    this.tooltip.setAttribute("role", "status");
    this.tooltip.hidden = true;
    host.replaceChildren(this.root);
  }

  /** @returns {HTMLImageElement} The page's own, or in Shiny a new one. */
  findStill() {
    const { picture, alt } = this.payload;
    const before = this.host.previousElementSibling;
    if (!picture && before instanceof HTMLImageElement) return before;
    const still = this.add("img", "still", this.frame);
    return Object.assign(still, { src: picture, alt });
  }

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {string} name
   * @param {HTMLElement} parent
   * @returns {HTMLElementTagNameMap[Tag]}
   */
  add(tag, name, parent) {
    const element = document.createElement(tag);
    element.className = `simplexproj-${name}`;
    return parent.appendChild(element);
  }

  /**
   * @param {string} name
   * @param {string} text
   * @param {() => void} onClick
   * @returns {HTMLButtonElement}
   */
  button(name, text, onClick) {
    const button = this.add("button", name, this.controls);
    button.type = "button";
    button.textContent = text;
    button.addEventListener("click", onClick);
    return button;
  }

  /** Makes the picture as large as fits, at the screen's resolution. */
  fit() {
    const { host, root, base, veil, net, picture, overlay } = this;
    const { width, height, barHeight } = this.payload;
    const { clientWidth } = host;
    // A host without a height of its own takes that of the widest picture.
    root.style.width = "";
    // On a narrow page the figure is lower, and must leave no gap.
    host.style.maxHeight = clientWidth
      ? `${Math.ceil((clientWidth * height) / width) + barHeight}px`
      : "";
    const room = Math.max(host.clientHeight - barHeight, 0) || Infinity;
    this.scale = Math.min(clientWidth / width, room / height) || 1;
    root.style.width = `${width * this.scale}px`;
    for (const canvas of [base, veil, net, picture, overlay]) {
      canvas.width = Math.ceil(width * this.scale * devicePixelRatio);
      canvas.height = Math.ceil(height * this.scale * devicePixelRatio);
    }
  }

  /**
   * @param {string} picture
   * @returns {Promise<HTMLImageElement>}
   */
  load(picture) {
    return new Promise((resolve, reject) => {
      const image = new Image();
      image.addEventListener("load", () => resolve(image));
      image.addEventListener("error", reject);
      image.src = picture;
    });
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @returns {CanvasRenderingContext2D} Blank, and in the picture's pixels.
   */
  blank(canvas) {
    const context = /** @type {CanvasRenderingContext2D} */ (
      canvas.getContext("2d")
    );
    const { width, height } = this.payload;
    context.setTransform(
      canvas.width / width,
      0,
      0,
      canvas.height / height,
      0,
      0,
    );
    context.clearRect(0, 0, width, height);
    context.globalAlpha = 1;
    context.imageSmoothingQuality = "high";
    return context;
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point} In the picture's pixels, also on a slide that is scaled.
   */
  locate({ clientX, clientY }) {
    const { left, top, width, height } = this.overlay.getBoundingClientRect();
    return [
      ((clientX - left) / width) * this.payload.width,
      ((clientY - top) / height) * this.payload.height,
    ];
  }
};
