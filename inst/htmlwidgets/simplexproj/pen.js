// Shapes and text on a canvas.

var simplexproj = simplexproj || {};

simplexproj.pen = (() => {
  // Beyond this many marks, squares stand in for symbols, which are far slower.
  const MAX_SYMBOLS = 20000;

  // In font sizes: the height of a text's box, and what it adds to its width.
  const LINE_HEIGHT = 1.3;
  const PADDING = 0.4;

  const ruler = /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d")
  );

  /**
   * @param {string} text
   * @param {number} size Of its font.
   * @returns {Point} The size of a box for it.
   */
  function measure(text, size) {
    ruler.font = `${size}px sans-serif`;
    return [ruler.measureText(text).width + PADDING * size, LINE_HEIGHT * size];
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Label} label Its text is squeezed if its box is too narrow.
   * @param {number} size Of its font.
   */
  function write(context, { text, box }, size) {
    context.font = `${size}px sans-serif`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    const [x, y] = simplexproj.boxes.middle(box);
    context.fillText(text, x, y, box.right - box.left);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number[][]} points
   */
  function trace(context, points) {
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.closePath();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Box} box
   */
  function traceBox(context, { left, top, right, bottom }) {
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   */
  function disc(context, x, y, radius) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }

  /**
   * Draws the marks of the rows that are `wanted`, each in its own style.
   * @param {CanvasRenderingContext2D} context
   * @param {Model} model
   * @param {{x: Float32Array, y: Float32Array, image?: Uint32Array}} marks
   * @param {(row: number, style: Style) => boolean} wanted
   */
  function rows(context, model, { x, y, image }, wanted) {
    const { row, style } = model.images;
    let current = "";
    for (let i = 0; i < x.length; i++) {
      const own = image ? image[i] : i;
      const look = model.payload.styles[style[own]];
      if (isNaN(x[i]) || !wanted(row[own], look)) continue;
      if (x.length <= MAX_SYMBOLS) {
        simplexproj.symbols.draw(context, look, x[i], y[i]);
        continue;
      }
      const colour =
        look.shape > 20 && look.shape < 26 ? look.fill : look.colour;
      if (colour !== current) context.fillStyle = current = colour;
      const { radius } = look;
      context.fillRect(x[i] - radius, y[i] - radius, 2 * radius, 2 * radius);
    }
  }

  /**
   * Draws the triangle `from` of a picture onto the triangle `to`.
   * @param {CanvasRenderingContext2D} context
   * @param {Payload} payload
   * @param {HTMLCanvasElement} picture
   * @param {number[][]} from
   * @param {number[][]} to
   */
  function texture(context, payload, picture, from, to) {
    const { place, barycentric } = simplexproj.shares;
    const [origin, right, down] = /** @type {Point[]} */ ([
      [0, 0],
      [1, 0],
      [0, 1],
    ]).map((at) => place(to, barycentric(from, at)));
    context.save();
    trace(context, to);
    context.clip();
    context.transform(
      right[0] - origin[0],
      right[1] - origin[1],
      down[0] - origin[0],
      down[1] - origin[1],
      ...origin,
    );
    context.drawImage(picture, 0, 0, payload.width, payload.height);
    context.restore();
  }

  return { measure, write, trace, traceBox, disc, rows, texture };
})();
