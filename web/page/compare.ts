// The wipe between two storage modes.
import { clamp } from './clamp.js';
import { find } from './dom.js';
import type { Viewer } from './viewer.js';

export function setUpCompare(viewer: Viewer, modes: readonly string[]): void {
  const toggle = find<HTMLInputElement>('compare');
  const [left, right] = [find<HTMLSelectElement>('left'), find<HTMLSelectElement>('right')];
  for (const select of [left, right]) select.append(...modes.map((mode) => new Option(mode)));
  left.value = 'auto';
  right.value = 'scaled';
  toggle.checked = false;
  toggle.onchange = left.onchange = right.onchange = () => {
    find('wipe').hidden = find('modes').hidden = !toggle.checked;
    find('left-name').textContent = left.value;
    find('right-name').textContent = right.value;
    viewer.modes = toggle.checked ? [left.value, right.value] : undefined;
    viewer.redraw();
  };

  const handle = find('wipe-handle');
  const moveTo = (share: number) => {
    const position = clamp(share, 0, 1);
    find('wipe').style.left = `${position * 100}%`;
    handle.ariaValueNow = String(Math.round(position * 100));
    viewer.moveWipe(position);
  };
  handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId);
  handle.onpointermove = (event) => {
    const { x, width } = find('canvas').getBoundingClientRect();
    if (handle.hasPointerCapture(event.pointerId)) moveTo((event.x - x) / width);
  };
  handle.onkeydown = ({ key }) => {
    const step = key === 'ArrowLeft' ? -5 : key === 'ArrowRight' ? 5 : 0;
    if (step) moveTo((Number(handle.ariaValueNow) + step) / 100);
  };
}
