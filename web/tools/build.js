// Makes the package (dist, then build/web/halation-VERSION.tgz) and the page (build/web/site) from the
// modules that CMake linked.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const modules = '../build/web/bin';
const site = '../build/web/site';

rmSync('dist', { recursive: true, force: true });
execFileSync('npx', ['tsc', '-p', 'tsconfig.package.json'], { stdio: 'inherit' });
for (const name of ['post.js', 'post.wasm', 'files.js', 'files.wasm'])
  cpSync(`${modules}/${name}`, `dist/wasm/${name}`);
cpSync('../LICENSE', 'LICENSE');
execFileSync('npm', ['pack', '--silent', '--pack-destination', '../build/web'], { stdio: 'inherit' });

// One classic script with the module inside it, so that the page also opens straight from a folder.
await build({
  entryPoints: ['page/main.ts', 'page/index.html', 'page/style.css'],
  outdir: site,
  bundle: true,
  minify: true,
  target: 'es2022',
  alias: { 'page-module': `${modules}/page.js`, 'page-module-bytes': `${modules}/page.wasm` },
  loader: { '.wasm': 'binary', '.html': 'copy' },
  define: { 'import.meta.url': 'document.baseURI' },
});
