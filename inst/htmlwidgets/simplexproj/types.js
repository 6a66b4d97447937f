// The shapes of what R sends and what the modules share. Positions are in the
// picture's own CSS pixels, from its top left; all indices count from zero.
// There is no code here, so the page does not load this file.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number]} Vector */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

/**
 * @typedef {object} Panel
 * @property {Box} box
 * @property {Point[][]} corners Of each whole face, in the order of its parts.
 * @property {Point[][]} visible The corners of what is seen, in order.
 */

/**
 * Long arrays are little-endian binary in base64.
 * @typedef {object} Payload
 * @property {string} picture A data URI, or the text of an SVG.
 * @property {string | null} backdrop The picture without the rows, for filters.
 * @property {number} width
 * @property {number} height
 * @property {string} alt
 * @property {string} paper A CSS colour.
 * @property {string} ink A CSS colour.
 * @property {string[]} parts
 * @property {{logCentre: number[], power: number}} view
 * @property {number[][]} faces The three parts of each.
 * @property {Panel[]} panels
 * @property {boolean} foldable
 * @property {object} rows
 * @property {string} rows.logs Float32: the log shares of each row in turn.
 * @property {string} rows.number Uint32: its row in the layer's data, from one.
 * @property {(string | null)[] | null} rows.keys
 * @property {{name: string, values: (string | null)[]}[]} rows.fields
 * @property {object} images
 * @property {string} images.row Uint32.
 * @property {string} images.face Uint8.
 * @property {string} images.panel Uint16.
 * @property {string} images.x Float32.
 * @property {string} images.y Float32.
 * @property {string} images.style Uint32: an index into `styles`.
 * @property {{colour: string, radius: number}[]} styles
 * @property {string | null} group Of crosstalk.
 */

/**
 * The payload with its arrays decoded.
 * @typedef {object} Model
 * @property {Payload} payload
 * @property {number} nRows
 * @property {Float32Array} logs
 * @property {Uint32Array} numbers
 * @property {Images} images
 * @property {(row: number) => number[]} imagesOf
 * @property {(row: number) => string | null} keyOf
 */

/**
 * @typedef {object} Images
 * @property {Uint32Array} row
 * @property {Uint8Array} face
 * @property {Uint16Array} panel
 * @property {Float32Array} x
 * @property {Float32Array} y
 * @property {Uint32Array} style
 */

/**
 * A place on a face, with the shares of its three parts in the view.
 * @typedef {{panel: number, face: number, shares: number[], at: Point}} Spot
 */

/** @typedef {{row: number, panel: number, at: Point}} Hit */

/**
 * @typedef {object} State
 * @property {Hit | null} hovered
 * @property {Hit | null} pinned
 * @property {Spot | null} spot Under the pointer, where there is no row.
 * @property {Box | null} brush
 * @property {Uint8Array | null} selected A flag for each row.
 * @property {Uint8Array | null} shown A flag for each row that filters leave.
 * @property {number} fold From 0 for the net to 1 for the tetrahedron.
 * @property {number} yaw
 * @property {number} pitch
 */

/**
 * A panel's faces in space, with depth towards the viewer.
 * @typedef {object} Solid
 * @property {Vector[][]} corners Of each face.
 * @property {Vector[]} vertices Of each part: the mean of its copies.
 */

/**
 * Each row of each panel at its place inside the tetrahedron.
 * @typedef {object} Inside
 * @property {Uint32Array} image One of the row's images in that panel.
 * @property {Float32Array} x
 * @property {Float32Array} y
 */

/**
 * What the pointer, the keyboard and the buttons can do.
 * @typedef {object} Actions
 * @property {(at: Point | null, reach: number) => void} point
 * @property {(step: number) => void} step Moves on by so many rows.
 * @property {() => void} pin
 * @property {(from: Point, to: Point, done: boolean) => void} brush
 * @property {() => void} toggleSelected
 * @property {(dx: number, dy: number) => void} turn
 * @property {() => void} toggleFold
 * @property {() => void} clear
 * @property {() => boolean} isFolded
 */
