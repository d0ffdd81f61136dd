export { findNames, splitAtLastSlash } from "./names";
export { skimInstances, skimmedEnd, skimmedLine, skimNets, skimPlacement } from "./skim";
