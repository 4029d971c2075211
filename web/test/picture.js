// The frame that the native command and the browser both start from.
export const width = 192;
export const height = 108;

/** Bottom row first: RGB light from deep shadow to 40, and depth in metres. No edge is symmetric. */
export function testFrame() {
  const color = new Float32Array(width * height * 3);
  const depth = new Float32Array(width * height);
  for (let y = 0; y < height; ++y)
    for (let x = 0; x < width; ++x) {
      const near = Math.hypot(x - 70, y - 40) < 28;
      const lamp = !near && Math.hypot(((x + 9) % 47) - 20, y - 84) < 3;
      const check = (Math.floor((x + y / 3) / 9) + Math.floor(y / 9)) % 2 ? 1 : 0.3;
      const level = check * 2 ** (x / 32 - 5);
      const light = lamp ? [40, 22, 8] : near ? [0.7 * check, 0.2, y / 200] : [level, level * 0.8, y / 150];
      color.set(light, (y * width + x) * 3);
      depth[y * width + x] = near ? 1 : 2 + y / 10;
    }
  return { color, depth };
}
