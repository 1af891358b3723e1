/** Puts the runs and the theory on the screen, at most once a frame. */
import { bifurcationChart, CLOCKS, endemicOf, phaseChart, type Size, timeChart } from './charts.js';
import { byId, write } from './dom.js';
import { figureOf, PANEL } from './exports.js';
import { Network } from './network.js';
import type { Row, Runs } from './runs.js';
import { endsByItself, type Settings } from './settings.js';
import type { Phases, Theory } from './theory.js';

const digits = (value: number | undefined): string => value?.toFixed(3) ?? '–';

const sizeOf = (id: string): Size => ({ width: byId(id).clientWidth, height: byId(id).clientHeight });

export class View {
  readonly network = new Network(byId('canvas'));
  phase = phaseChart(PANEL, [], false);
  private drawnPhases: { phases?: Phases; size?: string } = {};
  private isDue = false;

  constructor(
    private readonly settings: () => Settings,
    private readonly runs: Runs,
    private readonly theory: Theory,
  ) {
    new ResizeObserver(() => this.redraw()).observe(byId('charts'));
  }

  redraw(): void {
    if (!this.isDue) requestAnimationFrame(() => this.draw());
    this.isDue = true;
  }

  /** The charts as they stand, at a size of their own. */
  figure(system: string): string {
    const settings = this.settings();
    const { lambda, lambdaDelta, rho0, mu, rule, model, seed } = settings;
    const phase = phaseChart(PANEL, this.theory.phases, endsByItself(settings));
    phase.mark(settings);
    return figureOf(
      [
        ['Continuous time', timeChart(PANEL, this.runs.rows, 0)],
        ['Discrete steps', timeChart(PANEL, this.runs.rows, 1)],
        ['Bifurcation diagram', this.bifurcation(PANEL)],
        ['Phase diagram', phase.element],
      ],
      [
        system,
        `${model.toUpperCase()}, rule ${rule}, ρ₀ = ${rho0}, seed ${seed}; at the end λ = ${lambda}, λΔ = ${lambdaDelta}, μ = ${mu}`,
        'Blue circles: continuous time. Orange squares: discrete steps. Black: mean field, dashed where unstable. Map: from 0 (dark) to 1 (yellow).',
      ],
    );
  }

  /** Its trail is of the samples since the curve was last another. */
  private bifurcation(size: Size): Element {
    const [settings, { rows }, { curve, state }] = [this.settings(), this.runs, this.theory];
    const from = rows.findLastIndex((row: Row) => row.settings.lambdaDelta !== settings.lambdaDelta) + 1;
    return bifurcationChart(size, settings, curve, state, rows.slice(Math.min(from, rows.length - 1)));
  }

  private draw(): void {
    this.isDue = false;
    const [settings, { rows }, { phases, curve, state }] = [this.settings(), this.runs, this.theory];
    const [last, byFinalSize] = [rows.at(-1), endsByItself(settings)];
    // All sizes are read before anything is written, so that the page is laid out once.
    const [times, [fork, map, complex]] = [
      CLOCKS.map(({ name }) => sizeOf(name)),
      ['bifurcation', 'phase', 'complex'].map(sizeOf),
    ];
    CLOCKS.forEach(({ name }, clock) => {
      byId(name).replaceChildren(timeChart(times[clock], rows, clock));
      write(`${name}-rho`, digits(last?.rho[clock]));
      write(`${name}-theory`, digits(last?.meanField[clock]));
    });
    write('time', `μt = ${last?.lifetimes.toFixed(1) ?? '–'} at λ = ${last?.settings.lambda.toFixed(2) ?? '–'}`);

    byId('bifurcation').replaceChildren(this.bifurcation(fork));
    write('regime', (byFinalSize ? `final size ${digits(state?.finalSize)}` : state?.regime) ?? '–');
    write('edge', digits(curve?.edge));
    write(
      'states',
      endemicOf(state)
        .map(({ name, rho }) => `, ${name} = ${digits(rho)}`)
        .join(''),
    );

    if (this.drawnPhases.phases !== phases || this.drawnPhases.size !== JSON.stringify(map)) {
      this.drawnPhases = { phases, size: JSON.stringify(map) };
      byId('phase').replaceChildren((this.phase = phaseChart(map, phases, byFinalSize)).element);
    }
    this.phase.mark(settings);
    write('phase-shows', byFinalSize ? 'final size' : 'highest ρ*');

    this.network.draw(complex);
    if (this.network.isMoving) this.redraw();
  }
}
