// What tests and benchmarks read off a page. Most take the id of a widget.

window.probes = (() => {
  const widget = (id) => HTMLWidgets.find(`#${id}`)?.widget;

  return {
    isReady() {
      const hosts = [...document.querySelectorAll(".simplex_widget")];
      const isDrawn = ({ id }) => widget(id)?.pictures.length > 0;
      return hosts.length > 0 && hosts.every(isDrawn);
    },

    frame: (id) => widget(id).stage.overlay.getBoundingClientRect().toJSON(),

    /** A place to aim at for a row, which counts from one. */
    firstImage(id, row) {
      const { images, imagesOf } = widget(id).model;
      const [image] = imagesOf(row - 1);
      return [images.x[image], images.y[image]];
    },

    state: (id, name) => widget(id).state[name],

    legend: (id) => widget(id).model.payload.legend.map(({ box }) => box),

    lit: (id) => widget(id).lit,

    fold: (id) => widget(id).state.fold,

    /** Notes how far the net is folded at each change. */
    recordFolds(id) {
      const own = widget(id);
      const update = own.update.bind(own);
      window.folds = [];
      own.update = (change) => {
        update(change);
        if ("fold" in change) window.folds.push(change.fold);
      };
    },

    /** The corners of each face of the first panel, in space. */
    corners: (id) => widget(id).space.solids[0].corners.flat(),

    /** The numbers of the rows that are "selected" or "shown". */
    rows(id, name) {
      const { model, state } = widget(id);
      return [...model.numbers].filter((_, row) => state[name]?.[row]);
    },

    tooltip(id) {
      const lines = document.querySelectorAll(
        `#${id} :not([hidden]) > table tr`,
      );
      return [...lines].map((line) =>
        [...line.cells].map((cell) => cell.textContent),
      );
    },

    /** Where a part of the stage, such as "tooltip", is on the page. */
    box: (id, name) => widget(id).stage[name].getBoundingClientRect().toJSON(),

    /** Gives a widget the plot of another, as Shiny does with a new one. */
    redrawAs(id, other) {
      const { model, stage } = widget(other);
      const payload = { ...model.payload, picture: stage.still.src };
      HTMLWidgets.find(`#${id}`).renderValue(payload);
    },

    /** Red, green, blue and alpha at points in the picture's pixels. */
    pixels(id, name, points) {
      const { stage, model } = widget(id);
      const { width, height } = stage[name];
      const context = new OffscreenCanvas(width, height).getContext("2d");
      // The picture's canvas lies over the image.
      if (name === "picture")
        context.drawImage(stage.still, 0, 0, width, height);
      context.drawImage(stage[name], 0, 0);
      const scale = width / model.payload.width;
      return points.map(([x, y]) => [
        ...context.getImageData(x * scale, y * scale, 1, 1).data,
      ]);
    },

    /** Notes the milliseconds from each move's first listener to its pixels. */
    timeHovers(id) {
      const context = widget(id).stage.overlay.getContext("2d");
      let start;
      window.hoverTimes = [];
      addEventListener("pointermove", () => (start = performance.now()), true);
      addEventListener("pointermove", () => {
        // Reading a pixel makes the canvas carry out what it has put off.
        context.getImageData(0, 0, 1, 1);
        if (widget(id).lit.marks.length > 0) {
          window.hoverTimes.push(performance.now() - start);
        }
      });
    },
  };
})();
