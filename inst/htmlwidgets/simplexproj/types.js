// The shapes of what R sends and what the modules share. Positions are in the
// picture's own CSS pixels, from its top left; all indices count from zero.
// There is no code here, so the page does not load this file.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number]} Vector */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{text: string, box: Box}} Label */

/**
 * @typedef {object} Panel
 * @property {Box} box
 * @property {Point[][]} corners Of each whole face, in the order of its parts.
 * @property {Point[][]} visible The corners of what is seen, in order.
 * @property {Box[]} labels Of the corners' names, and any ratios on the edges.
 */

/** @typedef {string | number} Key */

/**
 * Rows that come from one table.
 * @typedef {object} Source
 * @property {number} layer The first that shows them, from one.
 * @property {number} size
 * @property {boolean} main Whether Shiny gets their numbers in place of keys.
 * @property {boolean} shared With the crosstalk group.
 */

/**
 * @typedef {object} Style
 * @property {string} colour
 * @property {string} fill
 * @property {number} shape R's number of the symbol.
 * @property {number} radius
 * @property {number} width Of its lines.
 * @property {boolean} drawn False if the row is text or a path in the picture.
 */

/**
 * A point of a panel is seen at `scale` times its distance from the panel's top
 * left, less (`x`, `y`).
 * @typedef {{scale: number, x: number, y: number}} Zoom
 */

/**
 * Long arrays are little-endian binary in base64.
 * @typedef {object} Payload
 * @property {string} [picture] A data URI, unless the page has the image.
 * @property {string | null} backdrop The picture without its points.
 * @property {string | null} filtered The same without any shared layer.
 * @property {string} [align] Of the figure on its page.
 * @property {number} width
 * @property {number} height
 * @property {number} barHeight Of the note and the buttons, below the picture.
 * @property {string} alt
 * @property {string} paper A CSS colour.
 * @property {string} ink A CSS colour.
 * @property {string[]} parts
 * @property {{logCentre: number[], power: number}} view
 * @property {number[][]} faces The three parts of each.
 * @property {Panel[]} panels
 * @property {boolean} foldable
 * @property {Source[]} sources Their rows follow one another.
 * @property {object} rows
 * @property {string} rows.logs Float64: the log shares of each row in turn.
 * @property {string} rows.number Uint32: its row in the layer's data, from one.
 * @property {(Key | null)[] | null} rows.keys
 * @property {{name: string, values: (string | null)[]}[]} rows.fields
 * @property {object} images
 * @property {string} images.row Uint32.
 * @property {string} images.face Uint8.
 * @property {string} images.panel Uint16.
 * @property {string} images.x Float32.
 * @property {string} images.y Float32.
 * @property {string} images.style Uint32: an index into `styles`.
 * @property {Style[]} styles
 * @property {{box: Box, styles: number[]}[]} legend Its keys.
 * @property {string | null} group Of crosstalk.
 */

/**
 * The payload with its arrays decoded.
 * @typedef {object} Model
 * @property {Payload} payload
 * @property {number} nRows
 * @property {Float64Array} logs
 * @property {Uint32Array} numbers
 * @property {Images} images
 * @property {(row: number) => number[]} imagesOf
 * @property {(row: number) => Source} sourceOf
 * @property {(row: number) => Key | null} keyOf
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

/**
 * A row at a place. Its `pile` has all rows there, from the top one down.
 * @typedef {{row: number, panel: number, at: Point, pile?: number[]}} Hit
 */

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
 * @property {Zoom} zoom
 */

/**
 * What a widget takes over from the one before it.
 * @typedef {{model: Model, state: State}} Past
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
 * The folded net, with the `names` of all its vertices.
 * @typedef {{solids: Solid[], inside: Inside, names: Label[]}} Space
 */

/**
 * What the pointer, the keyboard and the buttons can do.
 * @typedef {object} Actions
 * @property {(at: Point | null, reach: number) => void} point
 * @property {(step: number) => void} step Moves on by so many rows.
 * @property {() => void} pin
 * @property {(at: Point, toggles: boolean) => void} click
 * @property {(adds: boolean) => void} press Begins a click or a brush.
 * @property {(from: Point, to: Point, done: boolean) => void} brush
 * @property {() => void} cancelBrush
 * @property {(factor: number, at?: Point) => void} zoom
 * @property {() => void} resetZoom
 * @property {() => void} toggleSelected
 * @property {(dx: number, dy: number) => void} move Turns the solid, or pans.
 * @property {() => void} toggleFold
 * @property {() => void} clear
 * @property {() => boolean} isFolded
 * @property {() => boolean} isZoomed
 */
