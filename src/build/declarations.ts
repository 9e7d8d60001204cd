/**
 * Gathers a module's type declarations into one file: its exported functions, and the types that its exports name.
 * `tsc` would check the whole project first, and write a file for every module.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Syntax from 'typescript';

// Importing it would have Node search the compiler's whole text for the names of its exports.
const ts: typeof Syntax = createRequire(import.meta.url)('typescript');

type TypeDeclaration = Syntax.InterfaceDeclaration | Syntax.TypeAliasDeclaration | Syntax.ClassDeclaration;

function parse(path: string, text = readFileSync(path, 'utf8')): Syntax.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

function parseDeclarations(path: string): Syntax.SourceFile {
  return parse(path, ts.transpileDeclaration(readFileSync(path, 'utf8'), {}).outputText);
}

function declares(statement: Syntax.Statement, name: string): statement is TypeDeclaration {
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  return (isType || ts.isClassDeclaration(statement)) && statement.name?.text === name;
}

function importPath(statement: Syntax.Statement, name: string): string | undefined {
  if (!ts.isImportDeclaration(statement)) return undefined;
  const bindings = statement.importClause?.namedBindings;
  const isHere = bindings && ts.isNamedImports(bindings) && bindings.elements.some((each) => each.name.text === name);
  return isHere ? (statement.moduleSpecifier as Syntax.StringLiteral).text : undefined;
}

/** Gives nothing for a type that is built in. */
function findType(file: Syntax.SourceFile, name: string): TypeDeclaration | undefined {
  for (const statement of file.statements) {
    if (declares(statement, name)) {
      const hasCode =
        ts.isClassDeclaration(statement) &&
        !statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
      return hasCode ? findType(parseDeclarations(file.fileName), name) : statement;
    }
    const path = importPath(statement, name);
    if (path) return findType(parse(join(dirname(file.fileName), path)), name);
  }
  return undefined;
}

export function bundleDeclarations(entry: string): string {
  const file = parseDeclarations(entry);
  const exported = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
  const types = new Map<string, string>();
  const gather = (node: Syntax.Node): void => {
    const declaration =
      ts.isIdentifier(node) && !types.has(node.text) ? findType(node.getSourceFile(), node.text) : undefined;
    if (declaration) types.set(node.getText(), declaration.getFullText().replace(/^export /m, ''));
    (declaration ?? node).forEachChild(gather);
  };
  exported.forEach(gather);
  const texts = [...exported.map((statement) => statement.getFullText()), ...types.values()];
  // Without the empty list, a declaration file exports all that it declares.
  return `${texts.map((text) => text.trim()).join('\n\n')}\n\nexport {};\n`;
}
