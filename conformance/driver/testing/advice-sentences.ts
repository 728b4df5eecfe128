import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { packageFile } from '../../node/package-file.ts';

const FOLDER = packageFile('conformance');

/**
 * Every piece of advice in the source of the driver checker, as a pattern: the sentences in anything whose name has
 * "advice" in it. A value that is filled in matches any text.
 */
export function adviceInSource(): RegExp[] {
  const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' });
  const sources = files.filter(
    (name) =>
      /^(driver|cosim\/(run|virtual)|capture|monitor)/.test(name) &&
      name.endsWith('.ts') &&
      !/\.test\.ts$|testing|generated/.test(name),
  );
  const patterns = new Set<string>();
  const visit = (node: ts.Node, isAdvice: boolean): void => {
    const parts = isAdvice ? partsOf(node) : undefined;
    if (parts && /^[A-Z].* .*\.$/.test(parts.join(' '))) {
      patterns.add(parts.map((part) => part.replace(/[.*+?^$()|[\]{}\\]/g, '\\$&')).join('.+'));
    }
    const { name } = node as ts.NamedDeclaration;
    const named = isAdvice || (name !== undefined && ts.isIdentifier(name) && /advice/i.test(name.text));
    ts.forEachChild(node, (child) => visit(child, named));
  };
  for (const name of sources) {
    const text = readFileSync(join(FOLDER, name), 'utf8');
    if (/advice/i.test(text)) visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest), false);
  }
  return [...patterns].map((pattern) => new RegExp(`^${pattern}$`));
}

function partsOf(node: ts.Node): string[] | undefined {
  if (ts.isStringLiteralLike(node)) return [node.text];
  return ts.isTemplateExpression(node)
    ? [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)]
    : undefined;
}
