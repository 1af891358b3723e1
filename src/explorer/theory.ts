/** Keeps mean field up with the controls, in a worker of its own. */
import { coalesced, Port } from './port.js';
import { endsByItself, modelOf, MOST, ratesOf, type Settings } from './settings.js';
import type { curveOf, Edges, stateOf } from './worker/theory.js';

export type State = Awaited<ReturnType<typeof stateOf>>;
export type Curve = Awaited<ReturnType<typeof curveOf>>;

/** Row by row from the lowest λΔ. */
export type Phases = readonly (Edges & { readonly lambdaDelta: number; readonly values: readonly number[] })[];

/** A coarse map comes first, since a fine one takes seconds for some models. */
const CELLS = [16, 80];

const modelKey = (settings: Settings): string =>
  JSON.stringify([
    modelOf(settings),
    ratesOf({ ...settings, lambda: 0, lambdaDelta: 0, mu: 1 }),
    endsByItself(settings) && settings.rho0,
  ]);

export class Theory {
  state: State | undefined;
  curve: Curve | undefined;
  phases: Phases | undefined;

  private readonly port = new Port();
  private keys = { curve: '', phases: '' };

  constructor(
    private readonly settings: () => Settings,
    private readonly onChange: () => void,
  ) {}

  update(): void {
    this.updateCurve();
    this.updatePhases();
  }

  /** Where the model is refused the diagrams stay empty, and the runs tell why. */
  private readonly updateCurve = coalesced(async () => {
    const settings = this.settings();
    const key = modelKey(settings) + settings.lambdaDelta;
    this.state = await this.port.call('stateOf', settings).catch(() => undefined);
    if (key !== this.keys.curve) this.curve = await this.port.call('curveOf', settings).catch(() => undefined);
    this.keys.curve = key;
    this.onChange();
  });

  private readonly updatePhases = coalesced(async () => {
    const settings = this.settings();
    const key = modelKey(settings);
    if (key === this.keys.phases) return;
    [this.keys.phases, this.phases] = ['', undefined];
    for (const cells of CELLS) {
      const rows = [];
      for (let row = 0; row < cells; row++) {
        const lambdaDelta = (MOST.lambdaDelta * (row + 0.5)) / cells;
        const found = await this.port.call('phaseRow', { ...settings, lambdaDelta }, cells).catch(() => undefined);
        if (!found || modelKey(this.settings()) !== key) return;
        rows.push({ ...found, lambdaDelta });
      }
      this.phases = rows;
      this.onChange();
    }
    this.keys.phases = key;
  });
}
