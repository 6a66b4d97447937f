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
   * What stays the same of a row when its plot is drawn again.
   * @param {Model} model
   * @param {number} row
   * @returns {string}
   */
  function identity(model, row) {
    const size = model.payload.parts.length;
    return JSON.stringify(
      model.keyOf(row) ?? [
        model.sourceOf(row).layer,
        model.numbers[row],
        model.logs.subarray(row * size, (row + 1) * size).join(),
      ],
    );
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

  return { read, identity, flagged, flag };
})();
