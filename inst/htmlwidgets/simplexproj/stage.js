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
    this.picture = this.add("canvas", "picture", this.frame);
    this.picture.setAttribute("role", "img");
    this.picture.setAttribute("aria-label", payload.alt);
    /** Off the page: the flat net, which also lines the folded faces. */
    this.net = document.createElement("canvas");
    this.overlay = this.add("canvas", "overlay", this.frame);
    this.overlay.tabIndex = 0;
    this.overlay.setAttribute("role", "application");
    this.overlay.setAttribute(
      "aria-label",
      "Arrow keys go through the rows, Enter pins one, Space selects it and " +
        "Escape clears." +
        (payload.foldable
          ? " F folds the net, and Shift with an arrow turns it."
          : ""),
    );
    this.tooltip = this.add("div", "tooltip", this.frame);
    this.tooltip.setAttribute("role", "status");
    this.tooltip.hidden = true;
    this.controls = this.add("div", "controls", this.frame);
    host.replaceChildren(this.frame);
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
    const { clientWidth, clientHeight } = this.host;
    this.scale =
      Math.min(clientWidth / width, (clientHeight || Infinity) / height) || 1;
    this.frame.style.width = `${width * this.scale}px`;
    this.frame.style.height = `${height * this.scale}px`;
    for (const canvas of [this.net, this.picture, this.overlay]) {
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
      image.src = picture.startsWith("data:")
        ? picture
        : `data:image/svg+xml,${encodeURIComponent(picture)}`;
    });
  }

  /**
   * A vector picture is slow to draw, so that is done once for each size.
   * @param {HTMLImageElement} source
   * @returns {HTMLCanvasElement}
   */
  rasterise(source) {
    const canvas = document.createElement("canvas");
    canvas.width = this.picture.width;
    canvas.height = this.picture.height;
    this.blank(canvas).drawImage(
      source,
      0,
      0,
      this.payload.width,
      this.payload.height,
    );
    return canvas;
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
   * @param {PointerEvent} event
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
