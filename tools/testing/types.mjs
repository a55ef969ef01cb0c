import ts from 'typescript';

/** The compiler's complaints about one file, under strict settings. `paths` redirects imports. */
export function typeErrors(path, paths = {}) {
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
    paths,
  };
  const program = ts.createProgram([path], options);
  const describe = ({ file, start, messageText }) =>
    `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  return program.getSemanticDiagnostics(program.getSourceFile(path)).map(describe);
}
