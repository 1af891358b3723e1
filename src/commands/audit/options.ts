import * as is from '../../schema/kinds.js';
import { option, type Options } from '../../schema/option.js';
import { CLOCK, CONTROL, falseAlarmRate, memory, order, RUNS, START, SYSTEM } from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';
import type { EventLog } from './rows.js';

export const AUDIT = {
  ...STRUCTURE,
  ...SYSTEM,
  rho0: { ...START.rho0, isLibraryOnly: true },
  initial: { ...START.initial, isLibraryOnly: true },
  infected: option(START.infected, 'The nodes infected at first.', {
    usually: 'the rows at time 0',
    heading: 'The log',
  }),
  order: option(order, 'Without stated rates, the highest order whose rate is estimated.', {
    usually: '2, or that of `rsc`',
  }),
  tMax: option(RUNS.tMax, 'When each run ended.', {
    usually: 'unknown, and the end is not tested',
    heading: 'The log',
  }),
  engine: { ...CLOCK.engine, heading: 'The log' },
  seed: option(is.whole(0), 'The seed with which run drew a random complex.', { value: 'S', heading: 'Structure' }),
  logColumns: option(is.labels<string>(), 'What its columns hold, as in when=time or run,time,node,event.', {
    heading: 'The log',
  }),
  logWords: option(
    is.labels<string>(),
    'What its own words for events mean, as in outside_infection=I,reset=S. A row whose word means skip is left out.',
    { heading: 'The log' },
  ),
  falseAlarmRate,
};

const events = is.where<EventLog>(
  '',
  (value) => typeof value === 'object' && !!value && (Symbol.iterator in value || Symbol.asyncIterator in value),
);

export const AUDIT_OPTIONS = {
  ...AUDIT,
  log: option(
    is.either('the path of a file, or a list of events or of runs', events, is.path),
    'The path of a table with the columns time, node, event and perhaps run, which needs Node; or the events themselves.',
  ),
  ...CONTROL,
  memory,
};

/** The options of `audit`. Without rates of infection, the rates are only estimated. */
export interface AuditOptions
  extends
    Options<Omit<typeof AUDIT_OPTIONS, 'rho0' | 'initial' | 'log'>>,
    Required<Options<Pick<typeof AUDIT_OPTIONS, 'log'>>> {}
