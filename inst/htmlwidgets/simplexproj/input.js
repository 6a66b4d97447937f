// Turns the pointer and the keyboard into actions.

var simplexproj = simplexproj || {};

simplexproj.input = (() => {
  // In the screen's CSS pixels.
  const MOUSE_REACH = 8;
  const FINGER_REACH = 20;
  const LEAST_DRAG = 5;
  const KEY_STEP = 15;

  // Zooms by a key, and by a pixel of the wheel.
  const KEY_ZOOM = 1.5;
  const WHEEL_ZOOM = 1.004;

  /**
   * A drag "brush"es or "move"s once it is under way. Two fingers "pinch",
   * which also pans, so that one is always free to select.
   * @typedef {object} Drag
   * @property {Point} start
   * @property {Point} last
   * @property {"brush" | "move" | "pinch" | null} kind
   */

  /** @type {(a: Point, b: Point) => number} */
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  /** @param {PointerEvent} event */
  const isFinger = (event) => event.pointerType === "touch";

  /**
   * @param {InstanceType<typeof simplexproj.Stage>} stage
   * @param {Actions} actions
   */
  function listenToPointer(stage, actions) {
    const { overlay } = stage;
    /** @type {Drag | null} */
    let drag = null;
    /** @type {Map<number, Point>} The pointers that are down. */
    const down = new Map();
    /** @param {PointerEvent} event */
    const point = (event) => {
      const reach = isFinger(event) ? FINGER_REACH : MOUSE_REACH;
      actions.point(stage.locate(event), reach / stage.scale);
    };
    /** @type {(event: PointerEvent, drag: Drag, at: Point) => Drag["kind"]} */
    const kindOf = (event, { start }, at) => {
      const pans = event.ctrlKey || event.metaKey;
      if (distance(start, at) * stage.scale <= LEAST_DRAG) return null;
      if (actions.isFolded() || (pans && actions.isZoomed())) return "move";
      // Unless zoomed, a finger that goes up or down is scrolling the page.
      const isUpright = Math.abs(at[1] - start[1]) > Math.abs(at[0] - start[0]);
      return isFinger(event) && isUpright && !actions.isZoomed()
        ? null
        : "brush";
    };
    /** @type {(id: number, at: Point) => void} */
    const pinch = (id, at) => {
      const from = down.get(id);
      const [other] = [...down].filter(([key]) => key !== id).map(([, p]) => p);
      if (!from || !other || distance(from, other) === 0) return;
      // The zoom comes first, as it makes the room to pan.
      actions.zoom(distance(at, other) / distance(from, other), [
        (from[0] + other[0]) / 2,
        (from[1] + other[1]) / 2,
      ]);
      actions.move((at[0] - from[0]) / 2, (at[1] - from[1]) / 2);
    };

    overlay.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      const at = stage.locate(event);
      down.set(event.pointerId, at);
      overlay.setPointerCapture(event.pointerId);
      actions.cancelBrush();
      // A finger has no Shift, so it always adds.
      actions.press(event.shiftKey || isFinger(event));
      drag = { start: at, last: at, kind: down.size > 1 ? "pinch" : null };
    });
    overlay.addEventListener("pointermove", (event) => {
      if (!drag || !down.has(event.pointerId)) {
        point(event);
        return;
      }
      const at = stage.locate(event);
      drag.kind ??= kindOf(event, drag, at);
      if (drag.kind === "pinch") {
        pinch(event.pointerId, at);
      } else if (drag.kind === "move") {
        actions.move(at[0] - drag.last[0], at[1] - drag.last[1]);
      } else if (drag.kind === "brush") {
        actions.brush(drag.start, at, false);
      }
      down.set(event.pointerId, at);
      drag.last = at;
    });
    /** @param {PointerEvent} event */
    const release = (event) => {
      if (!down.delete(event.pointerId) || !drag) return;
      const isStill =
        distance(drag.start, drag.last) * stage.scale <= LEAST_DRAG;
      if (event.type === "pointercancel") {
        actions.cancelBrush();
      } else if (drag.kind === "brush") {
        actions.brush(drag.start, drag.last, true);
      } else if (!drag.kind && isStill) {
        point(event);
        actions.click(drag.start, event.shiftKey);
      }
      if (down.size === 0) drag = null;
    };
    overlay.addEventListener("pointerup", release);
    overlay.addEventListener("pointercancel", release);
    // Otherwise a quick drag ends in an unseen fling, which eats the next tap.
    overlay.addEventListener(
      "touchmove",
      (event) => {
        if (event.cancelable && drag?.kind) event.preventDefault();
      },
      { passive: false },
    );
    overlay.addEventListener("pointerleave", (event) => {
      // A finger leaves as soon as it lifts, and its reading should stay.
      if (!isFinger(event)) actions.point(null, 0);
    });
    // A pinch on a touchpad comes as the wheel with Ctrl.
    overlay.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : KEY_STEP);
        actions.zoom(WHEEL_ZOOM ** -pixels, stage.locate(event));
      },
      { passive: false },
    );
  }

  /** @type {Record<string, Point | undefined>} */
  const ARROWS = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  };

  /**
   * @param {InstanceType<typeof simplexproj.Stage>} stage
   * @param {Actions} actions
   */
  function listenToKeys({ root, overlay }, actions) {
    /** @type {Record<string, (() => void) | undefined>} */
    const commands = {
      Enter: actions.pin,
      " ": actions.toggleSelected,
      Escape: actions.clear,
      f: actions.toggleFold,
      F: actions.toggleFold,
      "+": () => actions.zoom(KEY_ZOOM),
      "=": () => actions.zoom(KEY_ZOOM),
      "-": () => actions.zoom(1 / KEY_ZOOM),
      0: actions.resetZoom,
      PageDown: () => actions.step(10),
      PageUp: () => actions.step(-10),
    };
    root.addEventListener("keydown", (event) => {
      // A button keeps all other keys.
      if (event.target !== overlay && event.key !== "Escape") return;
      const arrow = ARROWS[event.key];
      const command = commands[event.key];
      if (
        event.ctrlKey ||
        event.metaKey ||
        event.altKey ||
        !(arrow || command)
      ) {
        return;
      }
      // A deck of slides must not act on the key too.
      event.preventDefault();
      event.stopPropagation();
      if (!arrow) {
        command?.();
      } else if (event.shiftKey && actions.isFolded()) {
        actions.move(KEY_STEP * arrow[0], KEY_STEP * arrow[1]);
      } else if (event.shiftKey && actions.isZoomed()) {
        actions.move(-3 * KEY_STEP * arrow[0], -3 * KEY_STEP * arrow[1]);
      } else {
        actions.step(arrow[0] + arrow[1]);
      }
    });
    overlay.addEventListener("blur", () => actions.point(null, 0));
  }

  return { listenToPointer, listenToKeys };
})();
