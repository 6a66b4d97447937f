// Folds a net of four faces about its shared edges, towards the viewer, so that
// the picture lines the inside of the tetrahedron.

var simplexproj = simplexproj || {};

simplexproj.fold = (() => {
  // 109.47 degrees: what a flat hinge lacks of the tetrahedron's angle.
  const HINGE = Math.acos(-1 / 3);

  /** @type {(a: Vector, b: Vector, times?: number) => Vector} */
  const add = (a, b, times = 1) => [
    a[0] + times * b[0],
    a[1] + times * b[1],
    a[2] + times * b[2],
  ];

  /** @type {(a: Vector, b: Vector) => number} */
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

  /** @type {(a: Vector, b: Vector) => Vector} */
  const cross = (a, b) => [
    a[1] * b[2] - a[2] * b[1],
    a[2] * b[0] - a[0] * b[2],
    a[0] * b[1] - a[1] * b[0],
  ];

  /** @type {(a: Vector, times: number) => Vector} */
  const scale = (a, times) => add([0, 0, 0], a, times);

  /** @type {(points: Vector[]) => Vector} */
  const mean = (points) =>
    scale(
      points.reduce((sum, p) => add(sum, p)),
      1 / points.length,
    );

  /**
   * Rodrigues' rotation about an axis through the origin.
   * @type {(p: Vector, axis: Vector, angle: number) => Vector}
   */
  function rotate(p, axis, angle) {
    const unit = scale(axis, 1 / Math.hypot(...axis));
    const along = scale(unit, dot(unit, p));
    const turned = add(along, add(p, along, -1), Math.cos(angle));
    return add(turned, cross(unit, p), Math.sin(angle));
  }

  /**
   * How `child` hangs on `parent`: the ends of the parent's copy of their edge,
   * and the shift that closes any gap to the child's copy.
   * @param {Vector[][]} flat
   * @param {number[][]} faces
   * @param {number} parent
   * @param {number} child
   */
  function hinge(flat, faces, parent, child) {
    const shared = faces[parent].filter((part) => faces[child].includes(part));
    /** @param {number} face */
    const ends = (face) =>
      shared.map((part) => flat[face][faces[face].indexOf(part)]);
    const [start, end] = ends(parent);
    const [childStart, childEnd] = ends(child);
    const shift = add(start, childStart, -1);
    const misfit = Math.hypot(...add(add(childEnd, shift), end, -1));
    return { start, end, shift, cost: Math.hypot(...shift) + 100 * misfit };
  }

  /**
   * @param {Vector[][]} flat
   * @returns {number} The face nearest the middle, which stays down.
   */
  function baseOf(flat) {
    const middle = mean(flat.flat());
    const distances = flat.map((face) =>
      Math.hypot(...add(mean(face), middle, -1)),
    );
    return distances.indexOf(Math.min(...distances));
  }

  /**
   * The least turn that brings a corner of the base to the front. Yaw counts
   * from there, so that every layout folds into the same view.
   * @param {Vector[]} base
   * @returns {number}
   */
  function turnToFront(base) {
    const arms = base.map((corner) => add(corner, mean(base), -1));
    const [[x, y]] = arms.sort((a, b) => b[1] - a[1]);
    return Math.atan2(x, y);
  }

  /**
   * @param {Vector[][]} flat
   * @param {number[][]} faces
   * @param {number} amount
   * @returns {Vector[][]}
   */
  function foldFaces(flat, faces, amount) {
    /** @type {Map<number, (p: Vector) => Vector>} */
    const moves = new Map([[baseOf(flat), (p) => p]]);
    while (moves.size < faces.length) {
      const [next] = [...moves]
        .flatMap(([parent, carry]) =>
          [...faces.keys()]
            .filter((child) => !moves.has(child))
            .map((child) => ({
              child,
              carry,
              ...hinge(flat, faces, parent, child),
            })),
        )
        .sort((a, b) => a.cost - b.cost);
      const { child, carry, start, end, shift } = next;
      const axis = add(end, start, -1);
      const side = Math.sign(cross(axis, add(mean(flat[child]), start, -1))[2]);
      moves.set(child, (p) => {
        const arm = add(add(p, shift, Math.min(3 * amount, 1)), start, -1);
        return carry(add(start, rotate(arm, axis, side * amount * HINGE)));
      });
    }
    return flat.map((face, f) => face.map((p) => moves.get(f)?.(p) ?? p));
  }

  /**
   * @param {Payload} payload
   * @param {Panel} panel
   * @param {State} state
   * @returns {Solid}
   */
  function solid(payload, panel, { fold, yaw, pitch }) {
    const flat = panel.corners.map((face) =>
      face.map(([x, y]) => /** @type {Vector} */ ([x, y, 0])),
    );
    const folded = foldFaces(flat, payload.faces, fold);
    const centre = mean(folded.flat());
    const spin = turnToFront(flat[baseOf(flat)]) + yaw;

    // As it closes, it turns and grows until its sphere nearly fills the panel.
    const { left, top, right, bottom } = panel.box;
    const radius =
      Math.hypot(...add(flat[0][0], flat[0][1], -1)) * Math.sqrt(3 / 8);
    const room = (0.45 * Math.min(right - left, bottom - top)) / radius;
    const home = mean(flat.flat());
    const goal = add([(left + right) / 2, (top + bottom) / 2, 0], home, -1);
    const corners = folded.map((face) =>
      face.map((p) => {
        const spun = rotate(add(p, centre, -1), [0, 0, 1], fold * spin);
        const tilted = rotate(spun, [1, 0, 0], fold * pitch);
        return add(add(home, goal, fold), tilted, 1 + (room - 1) * fold ** 3);
      }),
    );
    const vertices = payload.parts.map((_, part) =>
      mean(corners.flat().filter((_, k) => payload.faces.flat()[k] === part)),
    );
    return { corners, vertices };
  }

  /**
   * @param {Model} model
   * @returns {(solids: Solid[]) => Inside} Places the rows in given solids.
   */
  function rowsInside(model) {
    const { panel } = model.images;
    /** @type {number[]} */
    const chosen = [];
    /** @type {number[]} */
    const shares = [];
    for (let row = 0; row < model.nRows; row++) {
      const images = model.imagesOf(row);
      const own = simplexproj.shares.viewed(model, row, [0, 1, 2, 3]);
      for (const image of images) {
        if (images.find((other) => panel[other] === panel[image]) === image) {
          chosen.push(image);
          shares.push(...own);
        }
      }
    }
    const image = Uint32Array.from(chosen);
    return (solids) => {
      const x = new Float32Array(image.length);
      const y = new Float32Array(image.length);
      for (let i = 0; i < image.length; i++) {
        const { vertices } = solids[panel[image[i]]];
        for (let part = 0; part < 4; part++) {
          x[i] += shares[4 * i + part] * vertices[part][0];
          y[i] += shares[4 * i + part] * vertices[part][1];
        }
      }
      return { image, x, y };
    };
  }

  return { solid, rowsInside };
})();
