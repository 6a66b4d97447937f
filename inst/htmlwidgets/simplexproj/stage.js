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
    this.frame = this.add("div", "frame", host);
    this.frame.style.setProperty("--ink", payload.ink);
    this.frame.style.setProperty("--paper", payload.paper);
    this.frame.style.aspectRatio = `${payload.width} / ${payload.height}`;
    host.dataset.align = payload.align ?? "";
    /** The figure itself. The canvases above it show only what differs. */
    this.still = this.frame.appendChild(this.findStill());
    this.picture = this.add("canvas", "picture", this.frame);
    /** Off the page: the picture at the screen's resolution, which is slow. */
    this.base = document.createElement("canvas");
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
    this.tooltip = this.add("div", "tooltip", this.frame);
    this.tooltip.setAttribute("role", "status");
    this.tooltip.hidden = true;
    this.note = this.add("div", "note", this.frame);
    this.note.setAttribute("aria-live", "polite");
    this.controls = this.add("div", "controls", this.frame);
    host.replaceChildren(this.frame);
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
    const { width, height } = this.payload;
    const { clientWidth } = this.host;
    // On a narrow page the figure is lower, and must leave no gap.
    this.host.style.maxHeight = clientWidth
      ? `${Math.ceil((clientWidth * height) / width)}px`
      : "";
    const clientHeight = this.host.clientHeight || Infinity;
    this.scale = Math.min(clientWidth / width, clientHeight / height) || 1;
    this.frame.style.width = `${width * this.scale}px`;
    for (const canvas of [this.base, this.net, this.picture, this.overlay]) {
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
