/** The explorer: from what the user does to the settings, and from the settings to the runs, the theory and the address. */
import type { LiveOptions } from 'simplicial-contagion';
import { commandLine, optionsIn, withFlags } from '../schema/command-line.js';
import { FILE } from '../schema/options.js';
import { onFiles, onSetting, showSettings } from './controls.js';
import { byId, download, element, placeIn, write } from './dom.js';
import { csvOf } from './exports.js';
import { Port } from './port.js';
import { Runs } from './runs.js';
import {
  DEFAULTS,
  fromAddress,
  PRESETS,
  RATES,
  sampleStep,
  type Settings,
  structureOf,
  toAddress,
} from './settings.js';
import { settingsIn } from './stored.js';
import { Theory } from './theory.js';
import { View } from './view.js';
import type { Loaded } from './worker/runs.js';

const OWN_HINT = 'Drag λ up and down while it runs, or click the phase diagram.';

let settings: Settings = DEFAULTS;
/** The options that read the user's file, and the files that were last given. */
let file: LiveOptions | undefined;
let dropped: readonly File[] = [];
let reader: Port | undefined;
let structureKey = '';
let addressTimer = 0;

const current = (): Settings => settings;
const fileName = (): string => file?.complex ?? file?.contacts ?? '';

/** Each kind of message has its own place, so that none wipes another out. */
const say = (place: 'error' | 'file-error' | 'warnings' | 'notes', label: string, messages: readonly string[]): void =>
  write(place, messages.map((message) => label + withFlags(message)).join('\n'));

const theory = new Theory(current, () => {
  runs.keepsSeeding = theory.state?.fixedPoints[0].stability === 'unstable';
  view.redraw();
});
const runs = new Runs(current, {
  onLoaded,
  onFrame(frame) {
    say('error', '', []);
    view.network.hear(frame);
    view.redraw();
  },
  onError({ message }) {
    say('error', 'error: ', [message]);
    if (!runs.loaded) write('system', 'no structure');
  },
});
const view = new View(current, runs, theory);

function onLoaded({ nodes, meanDegrees, warnings, drawing }: Loaded): void {
  const [k, kDelta] = meanDegrees.map((degree) => Number(degree.toPrecision(3)));
  const name =
    settings.structure === 'file' ? fileName() : byId<HTMLSelectElement>('structure').selectedOptions[0].text;
  write('system', `${name}: N = ${nodes}${settings.structure === 'wellMixed' ? '' : `, ⟨k⟩ = ${k}, ⟨kΔ⟩ = ${kDelta}`}`);
  const lacksTriangles = kDelta === 0 && settings.lambdaDelta > 0;
  say('warnings', 'warning: ', [
    ...warnings,
    ...(lacksTriangles ? ['the structure has no triangles, so λΔ is set to 0'] : []),
  ]);
  if (lacksTriangles) change({ lambdaDelta: 0 });
  byId('undrawn').hidden = !!drawing;
  view.network.show(drawing);
}

/** With `afresh` the runs start again, even if only rates have changed. */
function change(wanted: Partial<Settings>, afresh = false): void {
  const before = settings;
  settings = showSettings({ ...settings, ...wanted });
  const changed = (Object.keys(settings) as (keyof Settings)[]).filter((name) => settings[name] !== before[name]);
  const structure = structureOf(settings, file);
  const key = JSON.stringify([settings.structure, structure, settings.seed]);
  if (key !== structureKey) {
    structureKey = key;
    write('system', 'loading…');
    say('warnings', '', []);
    view.network.show(undefined);
    if (settings.structure !== 'file' || file) runs.open(structure);
    else {
      runs.close();
      write('system', 'no structure');
      say('error', '', ['Choose or drop a file. An address cannot hold one.']);
    }
  } else if (afresh || !changed.every((name) => RATES.includes(name))) runs.restart();
  else if (changed.length > 0) runs.move();
  theory.update();
  view.redraw();
  // Browsers limit how often an address may change.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, '', toAddress(settings)), 150);
}

/** For settings from outside, which the controls may not be able to hold. */
function adopt(wanted: Settings, notes: readonly string[]): void {
  change(wanted, true);
  const moved = (Object.keys(wanted) as (keyof Settings)[]).filter((name) => wanted[name] !== settings[name]);
  say('notes', 'note: ', [
    ...notes,
    ...moved.map((name) => `${name} ${wanted[name]} is not on its control, and ${settings[name]} is used`),
  ]);
}

function followAddress(): void {
  const { settings: wanted, strangers } = fromAddress(location.hash);
  adopt(
    wanted,
    strangers.map((name) => `the address has no usable setting "${name}"`),
  );
  const preset = PRESETS.find((one) => toAddress({ ...DEFAULTS, ...one.settings }) === toAddress(wanted));
  write('hint', preset?.hint ?? OWN_HINT);
}

/** A file that cannot be read leaves the runs as they are. */
async function open(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  dropped = files;
  reader?.close();
  const port = (reader = new Port());
  say('file-error', '', []);
  say('notes', '', [`reading ${files[0].name}…`]);
  try {
    const contents = await Promise.all(
      files.map(async (one) => [one.name, new Uint8Array(await one.arrayBuffer())] as const),
    );
    const opened = await port.call(
      'openFiles',
      new Map(contents),
      optionsIn(byId<HTMLInputElement>('reading').value, FILE),
    );
    if ('options' in opened) {
      [file, structureKey] = [opened.options, ''];
      const isPair = files.every(({ name }) => /nverts|simplices|times/.test(name));
      const notes = [
        ...(files.length > 1 && !isPair ? [`only ${fileName()} is read`] : []),
        ...(opened.isGuessed
          ? [`${fileName()} has times, and is read as contacts; for a list of groups, give the flag \`complex\``]
          : []),
      ];
      write('hint', OWN_HINT);
      return adopt({ ...settings, structure: 'file' }, notes);
    }
    const { settings: stored, left } = settingsIn(opened.result);
    adopt(
      stored,
      left.length > 0 ? [`the runs here lack these parameters of ${files[0].name}: \`${left.join('`, `')}\``] : [],
    );
    write('hint', OWN_HINT);
    write('result-title', `${files[0].name}: a result of ${opened.result.command}`);
    byId<HTMLImageElement>('result-figure').src = `data:image/svg+xml,${encodeURIComponent(opened.svg)}`;
    byId<HTMLDialogElement>('result').showModal();
  } catch (error) {
    say('notes', '', []);
    say('file-error', 'error: ', [(error as Error).message]);
  } finally {
    port.close();
  }
}

function showCommands(): void {
  const options = { ...structureOf(settings, file), ...runs.options(), runs: 1, window: 0, dt: sampleStep(settings) };
  const tMax = Math.max(
    runs.rows.at(-1)?.t ?? 0,
    sampleStep(settings) * Math.ceil(100 / settings.mu / sampleStep(settings)),
  );
  // A drawn complex has its events listened to, which changes how the seed is used.
  const lines = [{ events: runs.loaded?.drawing && 'events.csv' }, { engine: 'discrete' }];
  write('commands', lines.map((own) => commandLine('run', { ...options, tMax, ...own }, FILE)).join('\n'));
  write('copy', 'Copy');
  byId<HTMLDialogElement>('command').showModal();
}

async function copyCommands(): Promise<void> {
  getSelection()?.selectAllChildren(byId('commands'));
  const isCopied = await navigator.clipboard?.writeText(byId('commands').textContent).then(
    () => true,
    () => false,
  );
  write('copy', isCopied ? 'Copied' : 'Selected: press Ctrl-C');
}

const pickPhase = (event: MouseEvent): void => change(view.phase.ratesAt(...placeIn(byId('phase'), event)));

function stepPhase(event: KeyboardEvent): void {
  const [right, up] = [
    ['ArrowLeft', 'ArrowRight'],
    ['ArrowDown', 'ArrowUp'],
  ].map(([less, more]) => Number(event.key === more) - Number(event.key === less));
  if (right === 0 && up === 0) return;
  event.preventDefault();
  change({ lambda: settings.lambda + 0.05 * right, lambdaDelta: settings.lambdaDelta + 0.1 * up });
}

const BUTTONS: Record<string, () => void> = {
  pause() {
    runs.isPaused = !runs.isPaused;
    write('pause', runs.isPaused ? 'Play' : 'Pause');
  },
  restart: () => runs.restart(),
  smaller: () =>
    change({
      nodes: DEFAULTS.nodes,
      structure: ['wellMixed', 'file'].includes(settings.structure) ? 'rsc' : settings.structure,
    }),
  choose: () => byId('file').click(),
  csv: () => download('explorer.csv', 'text/csv', csvOf(runs.rows)),
  svg: () => download('explorer.svg', 'image/svg+xml', view.figure(byId('system').textContent)),
  'show-command': showCommands,
  copy: () => void copyCommands(),
};

for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener('click', action);
for (const { name, hint, settings: own } of PRESETS) {
  const onclick = (): void => {
    adopt({ ...DEFAULTS, seed: settings.seed, ...own }, []);
    write('hint', hint);
  };
  byId('presets').append(element('button', { type: 'button', textContent: name, onclick }));
}
onSetting((wanted) => change(wanted));
onFiles((files) => void open(files));
byId('reading').addEventListener('change', () => void open(dropped));
byId('speed').addEventListener('change', () => (runs.speed = Number(byId<HTMLSelectElement>('speed').value)));
byId('phase').addEventListener('click', pickPhase);
byId('phase').addEventListener(
  'pointermove',
  (event) => event.buttons === 1 && event.pointerType === 'mouse' && pickPhase(event),
);
byId('phase').addEventListener('keydown', stepPhase);
addEventListener('hashchange', followAddress);
followAddress();
