// Opening the files that are dropped or picked.
import type { HalationWithFiles, Reader } from '../src/halation-with-files.js';
import { tellFailure } from './dom.js';
import type { Viewer } from './viewer.js';

const kinds = {
  model: /\.(glb|gltf|fbx|obj|dae|stl|ply)$/i, // The reader says which of these a browser cannot open.
  look: /\.toml$/i,
  sky: /\.(hdr|pic|exr)$/i,
  lut: /\.cube$/i,
};

/** Finds a file by its bare name, since a page is not told of folders. */
export function readerOf(files: readonly File[]): Reader {
  return async (path) => {
    const name = path.slice(path.lastIndexOf('/') + 1);
    const file = files.find((candidate) => candidate.name === name);
    if (!file) throw new Error('open it together with the file that names it');
    return file;
  };
}

/**
 * A file that fails gets a message and changes nothing. Other kinds of file are taken for the parts of a model
 * or look, if there is one. Returns the name of the model that now shows, if it is new.
 */
export async function openFiles(halation: HalationWithFiles, viewer: Viewer, files: readonly File[]) {
  const { core } = halation;
  const read = readerOf(files);
  const names = files.map(({ name }) => name);
  const of = (kind: RegExp) => names.filter((name) => kind.test(name));
  const attempt = (work: Promise<unknown>) => work.catch(tellFailure);
  let model: string | undefined;

  for (const name of of(kinds.model))
    await attempt(halation.withFiles(names, read, () => {
      core.check('stage_open_model', viewer.stage, name);
      model = name;
    }));
  for (const name of of(kinds.sky))
    await attempt(halation.withFiles([name], read, () => core.check('stage_open_panorama', viewer.stage, name)));
  for (const name of of(kinds.look)) await attempt(halation.readLook(name, read).then((look) => (viewer.look = look)));
  if (!of(kinds.look).length)
    for (const name of of(kinds.lut)) await attempt(halation.loadFile(viewer.look, 'grade.lut', name, read));

  if (!of(kinds.look).length && !of(/\.gltf$/i).length)
    for (const name of names.filter((each) => !Object.values(kinds).some((kind) => kind.test(each))))
      tellFailure(`${name}: this page opens .glb and .gltf models, .hdr skies, .cube LUTs and .toml looks`);
  return model;
}

/** Calls `open` for files dropped anywhere on the page, with `hint` showing while they are over it. */
export function acceptDrops(hint: HTMLElement, open: (files: File[]) => void): void {
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hint.hidden = false;
  });
  addEventListener('dragleave', () => (hint.hidden = true));
  addEventListener('drop', (event) => {
    hint.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
}
