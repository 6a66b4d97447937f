// R's plotting symbols on a canvas.

var simplexproj = simplexproj || {};

simplexproj.symbols = (() => {
  // Shapes of radius one, as SVG paths. Triangles have a circle's area.
  const SQUARE = "M-1-1H1V1H-1Z";
  const CIRCLE = "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0Z";
  const UP = "M0-1.555L1.347.778H-1.347Z";
  const DOWN = "M0 1.555L1.347-.778H-1.347Z";
  const CROSS = "M-1-1L1 1M-1 1L1-1";
  /** @type {(r: number) => string} */
  const plus = (r) => `M${-r} 0H${r}M0 ${-r}V${r}`;
  /** @type {(r: number) => string} */
  const diamond = (r) => `M${-r} 0L0 ${r}L${r} 0L0 ${-r}Z`;
  const ROOT = Math.SQRT2;

  // By R's number. Up to 14 they are outlines, up to 18 solid, 19 and 20 are
  // both, and the rest have a fill of their own.
  const SHAPES = [
    SQUARE,
    CIRCLE,
    UP,
    plus(ROOT),
    CROSS,
    diamond(ROOT),
    DOWN,
    SQUARE + CROSS,
    CROSS + plus(ROOT),
    diamond(ROOT) + plus(ROOT),
    CIRCLE + plus(1),
    "M0-1.555L1.347 1.166H-1.347ZM0 1.555L1.347-1.166H-1.347Z",
    SQUARE + plus(1),
    CIRCLE + CROSS,
    SQUARE + "M0-1L1 1H-1Z",
    SQUARE,
    CIRCLE,
    UP,
    diamond(1),
    CIRCLE,
    "M.667 0A.667 .667 0 0 0-.667 0A.667 .667 0 0 0 .667 0Z",
    CIRCLE,
    "M-.886-.886H.886V.886H-.886Z",
    diamond(1.253),
    UP,
    DOWN,
  ].map((path) => new Path2D(path));

  const DOT = ".".charCodeAt(0);

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Style} style
   * @param {number} x
   * @param {number} y
   */
  function draw(context, { shape, radius, width, colour, fill }, x, y) {
    const path = SHAPES[shape];
    context.fillStyle = path && shape > 20 ? fill : colour;
    if (shape === DOT) {
      context.fillRect(x - 0.5, y - 0.5, 1, 1);
    } else if (!path) {
      // A radius is three eighths of the font size.
      context.font = `${(radius * 8) / 3}px sans-serif`;
      context.textAlign = "center";
      context.textBaseline = "middle";
      context.fillText(String.fromCodePoint(shape), x, y);
    } else if (radius > 0) {
      context.save();
      context.transform(radius, 0, 0, radius, x, y);
      if (shape >= 15) context.fill(path);
      if ((shape < 15 || shape > 18) && width > 0) {
        context.strokeStyle = colour;
        context.lineWidth = width / radius;
        context.lineCap = context.lineJoin = "round";
        context.stroke(path);
      }
      context.restore();
    }
  }

  return { draw };
})();
