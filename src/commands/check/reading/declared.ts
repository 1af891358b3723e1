/** The columns of a table that was made with a declared model: its parameters, the shares of its states, and its start. */
import { unguarded } from '../../../io/csv.js';
import type { Notes } from '../../../io/decode.js';
import { isWritten, parametersBehind, shapeOf } from '../../../model/dynamics.js';
import { badInput } from '../../../model/errors.js';
import { type ModelOptions, recordedModel, endsByItself } from '../../../model/options.js';
import { entriesIn } from '../../../schema/reactions.js';
import type { DensityOptions } from '../options.js';
import type { Columns } from './columns.js';
import { readDensities, type ReportedDensity } from './densities.js';
import { type RoleFinder, roleOf } from './roles.js';

/** Such a role is a kind and a name, as in `state:E`. */
export const splitRole = (role = ''): [kind: string, name: string] | undefined => {
  const at = role.indexOf(':');
  return at < 0 ? undefined : [role.slice(0, at), role.slice(at + 1)];
};

/** What a column says of the state that it names, by the word before or after that name. */
const ABOUT_STATES: Readonly<Record<string, RegExp>> = {
  state: /^(share|measure|mean|rho|density|fraction|avg)?$/,
  stderr: /^(stderr|se|sem|err|error)$/,
  sd: /^(sd|std)$/,
  initial: /^initial$/,
  skip: /^(low|high|meanfield)$/,
};

export function declaredRoles(options: ModelOptions): RoleFinder | undefined {
  const model = recordedModel(options);
  const isDeclared = isWritten(model);
  if (!isDeclared && !model.measures) return undefined;
  const parameters = isDeclared ? parametersBehind(model.declaration) : [];
  // A measure is read as a state is.
  const states = [...(isDeclared ? shapeOf(model).states : []), ...(model.measures ?? []).map(({ name }) => name)];
  return (given) => {
    const name = unguarded(given.trim()).normalize();
    const parameter = parameters.find(
      (own) => name === `set_${own}` || (name === own && !/^(t|runs?|rho|sd|stderr)$/.test(name)),
    );
    if (states.includes(name)) return `state:${name}`;
    if (parameter) return `set:${parameter}`;
    const [[, before, last], [, first, after]] = [/^([a-z]+)[_ ](.+)$/i, /^(.+)[_ ]([a-z]+)$/i].map(
      (form) => form.exec(name) ?? [],
    );
    const [state, word] = states.includes(last) ? [last, before] : [first, after];
    const kind =
      states.includes(state) && Object.keys(ABOUT_STATES).find((key) => ABOUT_STATES[key].test(word.toLowerCase()));
    if (kind) return kind === 'skip' ? kind : `${kind}:${state}`;
    // The rates of the presets mean nothing here, and so are not understood.
    const usual = roleOf(name);
    return isDeclared && /^(lambda|beta|mu$)/.test(usual ?? '') ? undefined : usual;
  };
}

const MEASURED = /^(rho|rhoSurvivors|stderr|sd|variance|finalSize.*|extinctFraction|survival)$/;

/** Each state that has a column is read as a table of its own, in which that column is the density. So is ρ itself, if it has one. */
export function readStateShares(
  columns: Columns,
  options: DensityOptions & ModelOptions,
  notes: Notes,
  unit?: string,
): ReportedDensity[] {
  const roles = columns.all.map(({ role }) => role);
  const states = roles.flatMap((role) => (splitRole(role)?.[0] === 'state' ? (splitRole(role)?.[1] ?? []) : []));
  for (const [name] of entriesIn(options.measure))
    if (!states.includes(name)) notes(`no column is named after ${name}, so that \`measure\` is not checked`);
  const hasDensity = states.length === 0 || roles.some((role) => /^(rho|rhoSurvivors|finalSize)$/.test(role ?? ''));
  const stranger = columns.all.find(
    ({ name, role }) => role === undefined && /^(lambda|beta|mu$)/.test(roleOf(name) ?? ''),
  );
  if (stranger)
    badInput(
      `the column ${stranger.name} is named like a parameter, and the reactions have none of that name; give \`tableColumns\` ${stranger.name}=NAME, or ${stranger.name}=skip`,
      columns.headerLine,
    );

  function claimsOn(state: string | undefined): ReportedDensity[] {
    function roleFor(role: string | undefined): string | undefined {
      const [kind = '', name] = splitRole(role) ?? [];
      if (['state', 'stderr', 'sd'].includes(kind)) return name !== state ? 'skip' : kind.replace('state', 'rho');
      // An error that names no state belongs to the only quantity that there is.
      const isShared = !hasDensity && states.length === 1 && /^(stderr|sd|variance)$/.test(role ?? '');
      return state !== undefined && MEASURED.test(role ?? '') && !isShared ? 'skip' : role;
    }
    const isMeasure = !!recordedModel(options).measures?.some(({ name }) => name === state);
    const own = {
      ...columns,
      all: columns.all.map((column, i) => ({
        ...column,
        role: roleFor(roles[i]),
        isMeasure: isMeasure && splitRole(roles[i])?.[1] === state,
      })),
    };
    const claims = readDensities(own, options, notes, unit, state === undefined && endsByItself(options));
    for (const [i, column] of columns.all.entries())
      if (!splitRole(roles[i]) && (state === undefined || !hasDensity)) column.role = own.all[i].role;
    return claims.map((claim) =>
      state === undefined ? claim : { ...claim, state, label: `${state} in ${claim.label}` },
    );
  }
  return [...(hasDensity ? [undefined] : []), ...states].flatMap(claimsOn);
}
