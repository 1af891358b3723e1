// Runs the default suite under a range of seeds, and counts failures: node bench/false-alarms.js FROM TO
import { verify } from '../dist/src/verification.js';

const [from = 1, to = 100] = process.argv.slice(2).map(Number);
const strainOf = ({ observed, expected, tolerance }) => Math.abs(observed - expected) / tolerance || 0;

let failedSeeds = 0;
for (let seed = from; seed <= to; seed++) {
  const { checks, passed } = await verify({ seed });
  const closest = checks.reduce((a, b) => (strainOf(b) > strainOf(a) ? b : a));
  failedSeeds += Number(!passed);
  console.log(
    `seed ${seed}: ${checks.length} rows, ${passed ? 'passed' : 'FAILED'}; closest ${closest.id}, at ${strainOf(closest).toFixed(3)} of its tolerance`,
  );
}
console.log(`${failedSeeds} of ${to - from + 1} seeds failed`);
