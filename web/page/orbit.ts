// Orbit and zoom by mouse, touch and keys.
import { clamp } from './clamp.js';

/** Radians from the scene's own camera, and a factor on its distance. */
export class Orbit {
  turn = 0;
  tilt = 0;
  zoom = 1;
  readonly #pointers = new Map<number, PointerEvent>();

  constructor(surface: HTMLElement, private readonly onChange: () => void) {
    surface.addEventListener('pointerdown', (event) => {
      surface.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, event);
    });
    surface.addEventListener('lostpointercapture', (event) => this.#pointers.delete(event.pointerId));
    surface.addEventListener('pointermove', (event) => this.#drag(event, surface.clientHeight));
    surface.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.#move(0, 0, Math.exp(event.deltaY * (event.deltaMode ? 0.03 : 0.001)));
    }, { passive: false });
    surface.addEventListener('keydown', (event) => {
      const steps: Record<string, [number, number, number]> = {
        ArrowLeft: [0.1, 0, 1], ArrowRight: [-0.1, 0, 1], ArrowUp: [0, -0.1, 1], ArrowDown: [0, 0.1, 1],
        '+': [0, 0, 0.9], '=': [0, 0, 0.9], '-': [0, 0, 1 / 0.9],
      };
      const step = steps[event.key];
      if (step && !event.ctrlKey && !event.metaKey) this.#move(...step);
    });
  }

  reset(): void {
    Object.assign(this, { turn: 0, tilt: 0, zoom: 1 });
  }

  #drag(event: PointerEvent, height: number): void {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    this.#pointers.set(event.pointerId, event);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const reach = (from: PointerEvent) => Math.max(Math.hypot(from.x - other.x, from.y - other.y), 1);
      this.#move(0, 0, reach(last) / reach(event));
    } else {
      const radiansPerPixel = 2.5 / height;
      this.#move((last.x - event.x) * radiansPerPixel, (event.y - last.y) * radiansPerPixel, 1);
    }
  }

  #move(turn: number, tilt: number, zoom: number): void {
    this.turn += turn;
    this.tilt = clamp(this.tilt + tilt, -0.35, 1.45);
    this.zoom = clamp(this.zoom * zoom, 0.15, 4);
    this.onChange();
  }
}
