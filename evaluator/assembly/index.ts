export { countIntersections } from "./intersections";
export { measureBoxes, sumNets } from "./wirelength";
