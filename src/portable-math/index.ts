/**
 * Import this first, and `Math.sin`, `Math.pow` and their like give the same results in every browser and in Node, for the
 * whole page. `tanager play`, `tanager bundle` and `tanager/testing` import it for you.
 * @module tanager/portable-math
 */
import { holdPortableMath } from './functions.js';

holdPortableMath();
