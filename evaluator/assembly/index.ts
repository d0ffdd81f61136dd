export { countIntersections } from "./intersections";
export { measureDie, sumWirelength } from "./wirelength";
