/** The build's step that writes the WebAssembly modules. */
import { setFlagsFromString } from "node:v8";
import { compileAssembly, WASM_MODULES } from "./assembly.js";
import { ASSETS, emit } from "./emit.js";

// The optimizer is itself WebAssembly, and its work here is over before optimizing it would pay.
setFlagsFromString("--liftoff-only");

for (const [name, args] of Object.entries(WASM_MODULES)) emit(`${ASSETS}/${name}`, await compileAssembly(args));
