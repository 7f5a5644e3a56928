// The library's types: the declarations of solver/index.ts, and of the few files that they lead to.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { projectRoot } from './kernels.ts';

/** Left to itself, the compiler would follow the code's imports too, and so declare the whole solver. */
function declaredFiles(): string[] {
  const files = new Set([join(projectRoot, 'solver', 'index.ts')]);
  for (const file of files) {
    const { outputText } = ts.transpileDeclaration(readFileSync(file, 'utf8'), {});
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`The library's types must not need ${fileName}, as ${file} does.`);
      files.add(join(dirname(file), fileName));
    }
  }
  return [...files];
}

export function writeDeclarations(outDir: string): void {
  const program = ts.createProgram(declaredFiles(), {
    outDir,
    rootDir: projectRoot,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    noResolve: true,
    noCheck: true,
  });
  if (program.emit().emitSkipped) throw new Error("The library's types could not be written.");
}
