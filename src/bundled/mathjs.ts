/** The functions of mathjs that we use. Importing all of it takes two seconds, so the build bundles just these. */
import * as mathjs from 'mathjs';

export const { inv } = mathjs.create({ inv: mathjs.invDependencies });
