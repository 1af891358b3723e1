/** Many papers number a rate by the size of its group, so that beta2 is that of links. Our own tables number it by order. */
import { degreesOf } from '../../engine/source.js';
import { orReject } from '../../model/errors.js';
import { ofOrder, orderIn } from '../../model/names.js';
import { hasRates } from '../resolve/points.js';
import { resolveStructure } from '../resolve/structure.js';
import type { Context } from '../shared/context.js';
import { inputOf } from '../shared/options.js';
import type { Claims } from './claims.js';
import type { CheckOptions } from './options.js';

/** The role one order lower, for a rate or a mean degree. */
function lowered(role: string): string {
  const [family, order = 0] = orderIn(role) ?? [];
  return family && order > 1 ? ofOrder(family, order - 1) : role;
}

/** The claims with their columns read by group size, if nothing gives a rate to links and the structure lacks the top order. */
export async function withNumberingSettled(read: Claims, options: CheckOptions, context: Context): Promise<Claims> {
  const rates = read.columns.filter(({ role }) => /^(beta|lambda)$/.test(orderIn(role)?.[0] ?? ''));
  const orders = rates.map(({ role }) => Number(orderIn(role)?.[1]));
  const isChosen = (name: string): boolean =>
    !!options.tableColumns?.some((entry) => !entry.includes('=') || entry.startsWith(`${name}=`));
  const isNumbered = rates.every(({ name }) => /\d/.test(name.normalize('NFKC')) && !isChosen(name));
  if (!isNumbered || Math.min(...orders) !== 2 || hasRates(options)) return read;

  const top = Math.max(...orders);
  const choice = (roleOf: (role: string) => string): string =>
    rates.map(({ name, role }) => `${name}=${roleOf(role)}`).join();
  // Standard input can be read only once.
  const isRereadable = inputOf(options) !== '-';
  const loaded = isRereadable && (await orReject(resolveStructure(options, { order: top }, context.silent())));
  const names = rates.map(({ name }) => name).join(', ');
  if (!loaded || degreesOf(loaded.source)(top) > 0) {
    context.warnings.add(
      `${names} were read by order, so that ${rates[orders.indexOf(2)].name} is the rate of triangles and links have none; if the numbers are group sizes, give \`tableColumns\` ${choice(lowered)}`,
    );
    return read;
  }
  context.warnings.add(
    `${names} were read by group size, so that ${rates[orders.indexOf(2)].name} is the rate of links, since the structure has no groups of ${top + 1}; \`tableColumns\` ${choice(String)} reads them by order`,
  );
  const bySize = new Set(read.columns.filter(({ name }) => /\d/.test(name.normalize('NFKC'))).map(({ role }) => role));
  const roleOf = (role: string): string => (bySize.has(role) ? lowered(role) : role);
  return {
    ...read,
    columns: read.columns.map(({ name, role }) => ({ name, role: roleOf(role) })),
    claims: read.claims.map((claim) => ({
      ...claim,
      setting: Object.fromEntries(Object.entries(claim.setting).map(([role, value]) => [roleOf(role), value])),
    })),
  };
}
