// Turns the pointer and the keyboard into actions.

var simplexproj = simplexproj || {};

simplexproj.input = (() => {
  // In the screen's CSS pixels.
  const MOUSE_REACH = 8;
  const FINGER_REACH = 20;
  const LEAST_DRAG = 5;

  /**
   * @param {InstanceType<typeof simplexproj.Stage>} stage
   * @param {Actions} actions
   */
  function listenToPointer(stage, actions) {
    const { overlay } = stage;
    /** @type {{start: Point, last: Point, moved: boolean} | null} */
    let drag = null;
    /** @param {PointerEvent} event */
    const point = (event) => {
      const reach = event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH;
      actions.point(stage.locate(event), reach / stage.scale);
    };

    overlay.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      const at = stage.locate(event);
      drag = { start: at, last: at, moved: false };
      overlay.setPointerCapture(event.pointerId);
    });
    overlay.addEventListener("pointermove", (event) => {
      if (!event.isPrimary) return;
      if (!drag) {
        point(event);
        return;
      }
      const [x, y] = stage.locate(event);
      const distance = Math.hypot(x - drag.start[0], y - drag.start[1]);
      drag.moved ||= distance * stage.scale > LEAST_DRAG;
      if (drag.moved && actions.isFolded()) {
        actions.turn(x - drag.last[0], y - drag.last[1]);
      } else if (drag.moved) {
        actions.brush(drag.start, [x, y], false);
      }
      drag.last = [x, y];
    });
    /** @param {PointerEvent} event */
    const release = (event) => {
      if (!drag || !event.isPrimary) return;
      if (drag.moved && !actions.isFolded()) {
        actions.brush(drag.start, drag.last, true);
      } else if (!drag.moved && event.type === "pointerup") {
        point(event);
        actions.pin();
      }
      drag = null;
    };
    overlay.addEventListener("pointerup", release);
    overlay.addEventListener("pointercancel", release);
    // Otherwise a quick drag ends in an unseen fling, which eats the next tap.
    overlay.addEventListener(
      "touchmove",
      (event) => {
        if (event.cancelable && event.touches.length === 1)
          event.preventDefault();
      },
      { passive: false },
    );
    overlay.addEventListener("pointerleave", (event) => {
      // A finger leaves as soon as it lifts, and its reading should stay.
      if (event.pointerType !== "touch") actions.point(null, 0);
    });
  }

  /** @type {Record<string, Point | undefined>} */
  const ARROWS = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  };

  /**
   * @param {HTMLElement} element
   * @param {Actions} actions
   */
  function listenToKeys(element, actions) {
    /** @type {Record<string, (() => void) | undefined>} */
    const commands = {
      Enter: actions.pin,
      " ": actions.toggleSelected,
      Escape: actions.clear,
      f: actions.toggleFold,
      F: actions.toggleFold,
      PageDown: () => actions.step(10),
      PageUp: () => actions.step(-10),
    };
    element.addEventListener("keydown", (event) => {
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
      event.preventDefault();
      if (!arrow) {
        command?.();
      } else if (event.shiftKey && actions.isFolded()) {
        actions.turn(15 * arrow[0], 15 * arrow[1]);
      } else {
        actions.step(arrow[0] + arrow[1]);
      }
    });
    element.addEventListener("blur", () => actions.point(null, 0));
  }

  return { listenToPointer, listenToKeys };
})();
