// The page: ties the viewer, the look and the controls together.
import create from 'page-module';
import wasm from 'page-module-bytes';
import { Core } from '../src/core.js';
import { HalationWithFiles } from '../src/halation-with-files.js';
import type { Look } from '../src/look.js';
import type { SettingValue } from '../src/settings.js';
import { setUpCompare } from './compare.js';
import { Controls } from './controls.js';
import { clearMessages, find, make, tell, tellFailure } from './dom.js';
import { acceptDrops, openFiles, readerOf } from './open.js';
import { Viewer } from './viewer.js';

class Page {
  readonly #viewer: Viewer;
  readonly #controls: Controls;
  #showcaseLook: Look;
  #preset: string | undefined = 'showcase';

  constructor(private readonly halation: HalationWithFiles) {
    const busy = (is: boolean) => (find('stage').ariaBusy = String(is));
    const viewer = (this.#viewer = new Viewer(find('canvas'), halation.createLook(), busy));
    this.#controls = new Controls(find('settings'), halation.settings, {
      get: (key) => viewer.look.get(key),
      set: (key, value, gradual) => this.#set(key, value, gradual),
      pick: (key) => this.#pickAsset(key),
    });
    this.#showcaseLook = this.#showShowcase();
    viewer.look = this.#showcaseLook.clone();
    setUpCompare(viewer, halation.settings.find(({ key }) => key === 'hdr.storage')?.choices ?? []);
    this.#setUpButtons();
    this.#changed();
    find('panel').inert = false;
  }

  #setUpButtons(): void {
    const viewer = this.#viewer;
    find('looks').append(...['showcase', ...this.halation.lookNames].map((name) =>
      make('button', { name, onclick: () => this.#startFrom(name) }, name)));

    const picker = find<HTMLInputElement>('files');
    find('open').onclick = () => picker.click();
    picker.onchange = () => {
      void this.#open([...(picker.files ?? [])]);
      picker.value = '';
    };
    acceptDrops(find('drop'), (files) => void this.#open(files));
    find('download').onclick = () => this.#download();

    const exposure = find<HTMLInputElement>('exposure');
    exposure.oninput = () => this.#set('exposure.ev', exposure.valueAsNumber, true);
    const search = find<HTMLInputElement>('search');
    search.oninput = () => this.#controls.filter(search.value);

    find('play').onclick = () => this.#play(!viewer.playing);
    find('home').onclick = () => {
      viewer.orbit.reset();
      viewer.redraw();
    };
    find('back').onclick = () => {
      this.#showcaseLook = this.#showShowcase();
      viewer.redraw();
    };
  }

  /** Returns the showcase's own look. */
  #showShowcase(): Look {
    const look = this.halation.createLook();
    this.halation.core.call('stage_showcase', this.#viewer.stage, look.handle);
    this.#announce('Drag to orbit, scroll or pinch to zoom');
    find('back').hidden = true;
    return look;
  }

  #announce(subject: string): void {
    find('subject').textContent = subject;
    find('play').hidden = this.halation.core.call('stage_duration', this.#viewer.stage) <= 0;
    this.#viewer.orbit.reset();
    this.#play(false);
  }

  #play(playing: boolean): void {
    this.#viewer.playing = playing;
    find('play').textContent = playing ? 'Pause' : 'Play';
    if (playing) this.#viewer.nudge();
  }

  #startFrom(name: string): void {
    this.#viewer.look = name === 'showcase' ? this.#showcaseLook.clone() : this.halation.createLook(name);
    this.#preset = name;
    clearMessages();
    this.#changed();
  }

  #set(key: string, value: SettingValue, gradual = false): void {
    try {
      this.#viewer.look.set(key, value);
      this.#preset = undefined;
    } catch (error) {
      tellFailure(error);
    }
    this.#changed(gradual);
  }

  #pickAsset(key: string): void {
    const picker = make('input', { type: 'file' });
    picker.onchange = async () => {
      const file = picker.files?.[0];
      if (!file) return;
      await this.halation.loadFile(this.#viewer.look, key, file.name, readerOf([file])).catch(tellFailure);
      this.#preset = undefined;
      this.#changed();
    };
    picker.click();
  }

  async #open(files: readonly File[]): Promise<void> {
    const viewer = this.#viewer;
    clearMessages();
    find('stage').ariaBusy = 'true';
    const before = this.halation.formatLook(viewer.look);
    const model = await openFiles(this.halation, viewer, files);
    if (this.halation.formatLook(viewer.look) !== before) this.#preset = undefined;
    if (model !== undefined) this.#announce(model);
    find('back').hidden &&= model === undefined && !files.some(({ name }) => /\.hdr$/i.test(name));
    // The showcase's lens is chosen for its courtyard.
    if (model !== undefined && this.#preset === 'showcase') {
      viewer.look = this.halation.createLook();
      this.#preset = 'default';
    }
    this.#changed();
  }

  #download(): void {
    const href = URL.createObjectURL(new Blob([this.halation.formatLook(this.#viewer.look)]));
    make('a', { href, download: 'look.toml' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  #changed(gradual = false): void {
    this.#controls.update();
    for (const chip of find('looks').querySelectorAll('button')) chip.ariaPressed = String(chip.name === this.#preset);
    const stops = Number(this.#viewer.look.get('exposure.ev'));
    const factor = Number((2 ** Math.abs(stops)).toPrecision(3));
    const slider = find<HTMLInputElement>('exposure');
    slider.valueAsNumber = stops;
    slider.ariaValueText = find('exposure-text').textContent = stops < 0 ? `× 1/${factor}` : `× ${factor}`;
    if (gradual) this.#viewer.nudge();
    else this.#viewer.redraw();
  }
}

Core.load(create, { wasm, onWarning: ({ message }) => tell(message) })
  .then((core) => new Page(new HalationWithFiles(core)))
  .catch((error: unknown) => {
    find('subject').textContent = 'It could not start.';
    find('stage').ariaBusy = 'false';
    tellFailure(error);
  });
