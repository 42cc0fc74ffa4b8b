import ts from "typescript";

/** What the compiler says of some programs that import the built package. */
export function typeErrors(paths, moreLibs = []) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts", ...moreLibs],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(paths, options, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}
