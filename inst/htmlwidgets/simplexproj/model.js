// Decodes what R sends.

var simplexproj = simplexproj || {};

simplexproj.model = (() => {
  /**
   * @param {string} text
   * @returns {ArrayBuffer}
   */
  function decode(text) {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes.buffer;
  }

  /**
   * Chains the images of each row, so that finding them takes no search.
   * @param {Uint32Array} rows The row of each image.
   * @param {number} nRows
   * @returns {(row: number) => number[]}
   */
  function indexImages(rows, nRows) {
    const first = new Int32Array(nRows).fill(-1);
    const next = new Int32Array(rows.length);
    for (let image = rows.length - 1; image >= 0; image--) {
      next[image] = first[rows[image]];
      first[rows[image]] = image;
    }
    return (row) => {
      const found = [];
      for (let image = first[row]; image >= 0; image = next[image]) {
        found.push(image);
      }
      return found;
    };
  }

  /**
   * @param {Payload} payload
   * @returns {Model}
   */
  function read(payload) {
    const numbers = new Uint32Array(decode(payload.rows.number));
    const images = {
      row: new Uint32Array(decode(payload.images.row)),
      face: new Uint8Array(decode(payload.images.face)),
      panel: new Uint16Array(decode(payload.images.panel)),
      x: new Float32Array(decode(payload.images.x)),
      y: new Float32Array(decode(payload.images.y)),
      style: new Uint32Array(decode(payload.images.style)),
    };
    const sources = payload.sources.flatMap((source) =>
      Array(source.size).fill(source),
    );
    return {
      payload,
      nRows: numbers.length,
      logs: new Float64Array(decode(payload.rows.logs)),
      numbers,
      images,
      imagesOf: indexImages(images.row, numbers.length),
      sourceOf: (row) => sources[row],
      keyOf: (row) => payload.rows.keys?.[row] ?? null,
    };
  }

  /**
   * Groups the rows by what stays the same when their plot is drawn again: the
   * key, or else the layer and the shares.
   * @param {Model} model
   * @returns {Map<string, number[]>}
   */
  function byIdentity(model) {
    const groups = new Map();
    for (let row = 0; row < model.nRows; row++) {
      const identity = JSON.stringify(
        model.keyOf(row) ?? [
          model.sourceOf(row).layer,
          simplexproj.shares.logsOf(model, row).join(),
        ],
      );
      if (!groups.has(identity)) groups.set(identity, []);
      groups.get(identity).push(row);
    }
    return groups;
  }

  /**
   * Carries flags over to the same rows of another model. Equal rows without a
   * key differ only in their order. Once their number changes, that tells
   * nothing, and they are flagged only if all were.
   * @param {Uint8Array} flags
   * @param {Model} from
   * @param {Model} to
   * @returns {Uint8Array | null} Null if no flagged row is left.
   */
  function carry(flags, from, to) {
    const before = byIdentity(from);
    const carried = new Uint8Array(to.nRows);
    for (const [identity, rows] of byIdentity(to)) {
      const was = before.get(identity)?.map((row) => flags[row]);
      if (!was?.includes(1)) continue;
      const isWhole = to.keyOf(rows[0]) !== null || !was.includes(0);
      if (isWhole || was.length === rows.length) {
        rows.forEach((row, k) => (carried[row] = isWhole ? 1 : was[k]));
      }
    }
    return carried.includes(1) ? carried : null;
  }

  /**
   * @param {Uint8Array | null} flags
   * @returns {number[]} The rows that have theirs set.
   */
  function flagged(flags) {
    return flags ? [...flags.keys()].filter((row) => flags[row]) : [];
  }

  /**
   * @param {Model} model
   * @param {(row: number) => boolean} test
   * @returns {Uint8Array}
   */
  function flag(model, test) {
    return new Uint8Array(model.nRows).map((_, row) => Number(test(row)));
  }

  return { read, carry, flagged, flag };
})();
