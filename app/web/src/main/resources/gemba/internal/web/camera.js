// A camera that circles a target, with Z up, and the mouse and touch gestures that move it.
const RADIANS_A_PIXEL = 0.005, STEEPEST = Math.PI / 2 - 0.01, TAP_PIXELS = 5;

const plus = (a, b, factor = 1) => a.map((value, i) => value + factor * b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function axes(eye, target) {
  const way = plus(target, eye, -1), distance = Math.hypot(...way), ahead = way.map((value) => value / distance);
  const level = Math.hypot(ahead[0], ahead[1]), right = level < 1e-9 ? [1, 0, 0] : [ahead[1] / level, -ahead[0] / level, 0];
  return { distance, ahead, right, up: [right[1] * ahead[2], -right[0] * ahead[2], level] };
}

export class Camera {
  eye = null;
  target = null;
  fov = 60;

  /** Where a point is in a picture that was taken from `shot`, in pixels; null if it is behind the eye. */
  project(point, shot, width, height) {
    const { ahead, right, up } = axes(shot.eye, shot.target), offset = plus(point, shot.eye, -1);
    const scale = this.#focal(height) / dot(offset, ahead);
    return scale > 0 && Number.isFinite(scale) ? [width / 2 + scale * dot(offset, right), height / 2 - scale * dot(offset, up)] : null;
  }

  orbit(right, down) {
    const { distance, ahead } = axes(this.eye, this.target);
    const azimuth = Math.atan2(-ahead[1], -ahead[0]) - RADIANS_A_PIXEL * right;
    const elevation = Math.max(-STEEPEST, Math.min(STEEPEST, Math.asin(-ahead[2]) + RADIANS_A_PIXEL * down));
    const back = [Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)];
    this.eye = plus(this.target, back, distance);
  }

  pan(right, down, height) {
    const frame = axes(this.eye, this.target), metres = frame.distance / this.#focal(height);
    const shift = plus(frame.right.map((value) => -metres * right * value), frame.up, metres * down);
    [this.eye, this.target] = [plus(this.eye, shift), plus(this.target, shift)];
  }

  /** Close up it pushes the target ahead, so the camera never gets stuck. */
  zoom(factor) {
    const { distance, ahead } = axes(this.eye, this.target), wanted = Math.min(1e7, distance / factor);
    this.eye = plus(this.target, ahead, -wanted);
    this.target = plus(this.eye, ahead, Math.max(wanted, 0.5));
  }

  goTo(point) {
    const { distance, ahead } = axes(this.eye, this.target);
    [this.eye, this.target] = [plus(point, ahead, -Math.min(distance, 12)), point];
  }

  #focal(height) {
    return height / (2 * Math.tan((this.fov * Math.PI) / 360));
  }
}

export function steer(element, camera, moved, tapped) {
  const pointers = new Map();
  let travelled = 0;
  const spread = () => {
    const [a, b] = [...pointers.values()];
    return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
  };
  element.oncontextmenu = (event) => event.preventDefault();
  element.onpointerdown = (event) => {
    element.setPointerCapture(event.pointerId);
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, event);
  };
  element.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || !camera.eye) return;
    const right = event.clientX - last.clientX, down = event.clientY - last.clientY, before = pointers.size > 1 && spread();
    pointers.set(event.pointerId, event);
    travelled += Math.hypot(right, down);
    if (travelled < TAP_PIXELS) return;
    if (before) {
      camera.zoom(spread() / before);
      camera.pan(right / 2, down / 2, element.clientHeight);
    } else if (event.buttons > 1 || event.shiftKey) {
      camera.pan(right, down, element.clientHeight);
    } else {
      camera.orbit(right, down);
    }
    moved();
  };
  element.onpointerup = element.onpointercancel = (event) => {
    if (pointers.delete(event.pointerId) && travelled < TAP_PIXELS && event.type === "pointerup" && event.button === 0) {
      tapped(event.offsetX / element.clientWidth, event.offsetY / element.clientHeight);
    }
  };
  element.addEventListener("wheel", (event) => {
    event.preventDefault();
    if (!camera.eye) return;
    camera.zoom(1.15 ** Math.max(-3, Math.min(3, -event.deltaY / (event.deltaMode ? 3 : 100))));
    moved();
  }, { passive: false });
}
