export { countIntersections } from "./intersections";
export { measureDie, sumNets } from "./wirelength";
