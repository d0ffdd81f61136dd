/** The build's step that writes the compiled modules and their types. */
import ts from "typescript";
import { emit } from "./emit.js";

/** The declarations mention Node's own types, which a user's project need not have loaded. */
const NODE_TYPES = '/// <reference types="node" />\n';

const { config } = ts.readConfigFile("tsconfig.build.json", ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const host = ts.createCompilerHost(options);
// As in tsc: comments are copied, and need not be parsed.
host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
const program = ts.createProgram(fileNames, options, host);
const { diagnostics } = program.emit(undefined, (path, text) => {
  emit(path, path.endsWith("/dist/index.d.ts") ? NODE_TYPES + text : text);
});
const problems = [...errors, ...program.getSyntacticDiagnostics(), ...diagnostics];
if (problems.length > 0) throw new Error(ts.formatDiagnostics(problems, host));
