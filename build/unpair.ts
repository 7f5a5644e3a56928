// Rewrites `const [a, b] = [x, y]` as `const a = x, b = y`. V8 runs the first form through the iterator protocol, which
// makes a kernel several times slower until it is optimised, and several times slower to optimise.
import ts from 'typescript';

function split(declaration: ts.VariableDeclaration): ts.VariableDeclaration[] {
  const { name, initializer } = declaration;
  if (!ts.isArrayBindingPattern(name) || !initializer || !ts.isArrayLiteralExpression(initializer))
    return [declaration];
  const values = initializer.elements;
  const names = name.elements.flatMap((element) =>
    ts.isBindingElement(element) && !element.dotDotDotToken && !element.initializer ? [element.name] : [],
  );
  const plain = values.every((value) => !ts.isSpreadElement(value) && !ts.isOmittedExpression(value));
  if (!plain || names.length !== name.elements.length || names.length !== values.length) return [declaration];
  return names.map((part, i) => ts.factory.createVariableDeclaration(part, undefined, undefined, values[i]));
}

const unpair: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const visit = (given: ts.Node): ts.Node => {
    const node = ts.visitEachChild(given, visit, context);
    if (!ts.isVariableDeclarationList(node)) return node;
    return ts.factory.updateVariableDeclarationList(node, node.declarations.flatMap(split));
  };
  return ts.visitEachChild(file, visit, context);
};

/** The JavaScript of one source file. */
export function transpile(source: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
  return ts.transpileModule(source, { compilerOptions, transformers: { after: [unpair] } }).outputText;
}
