// Times the chain beside npm's postprocessing, and saves the pictures. Usage: node bench/run.js [ROUNDS [HEIGHT]]
import { mkdirSync, writeFileSync } from 'node:fs';
import { root, startBrowser } from '../tools/browser.js';

const rounds = Number(process.argv[2] ?? 20);
const height = Number(process.argv[3] ?? 720);
const folder = `${root}build/web/bench`;
const cases = [
  { name: 'bloom-aces-lut', lens: false, floor: 1.5 },
  { name: 'with-dof-fxaa', lens: true, floor: 2 },
];

mkdirSync(folder, { recursive: true });
const browser = await startBrowser();
try {
  console.log(`Chromium ${browser.version} on SwiftShader, ${height} rows at 16:9, the least of ${rounds} frames`);
  for (const { name, lens, floor } of cases) {
    const { page, problems } = await browser.open(`/web/bench/?height=${height}`);
    /** @type {ReturnType<typeof import('./rivals.js').race>} */
    const results = await page.evaluate(`import('./rivals.js').then(({ race }) => race(${lens}, ${rounds}))`);
    await page.close();
    for (const result of results) {
      writeFileSync(`${folder}/${name}.${result.name}.png`, result.picture.replace(/^.*,/, ''), 'base64');
      console.log(`${name.padEnd(16)}${result.name.padEnd(26)}${result.least.toFixed(0).padStart(6)} ms`);
    }
    const [ours = NaN, ...theirs] = results.map(({ least }) => least);
    const ratio = Math.min(...theirs) / ours;
    console.log(`${name.padEnd(16)}${ratio.toFixed(2)} times as fast; the floor is ${floor}`, ...problems);
    if (!(ratio >= floor) || problems.length) process.exitCode = 1;
  }
  console.log(`The pictures are in ${folder}`);
} finally {
  await browser.close();
}
