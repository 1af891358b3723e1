/** The options that any figure takes. */
import { sizeIn } from '../../report/plot/style.js';
import * as is from '../../schema/kinds.js';
import { LOG_AXES } from '../../schema/names.js';

export const STYLE = {
  plotSize: is.where(
    'a width, or width x height, with a unit of mm, cm, in, pt or px, such as 85mm or 180x120mm, and up to 130 cm',
    (value) => typeof value === 'string' && sizeIn(value) !== undefined,
  ),
  title: is.flag,
  plotWarnings: is.flag,
  logAxes: is.oneOf(LOG_AXES),
  panelLetters: is.flag,
  means: is.flag,
};
