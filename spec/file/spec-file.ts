import { getSystemErrorMap } from 'node:util';
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { readCapped } from '../../conformance/node/read-capped.ts';
import { InputError } from '../base/input-error.ts';
import { plainJsonPunctuation, punctuationHint } from '../base/punctuation.ts';
import { decodeText } from '../base/text-encoding.ts';
import type { JsonObject } from '../merge-patch.ts';
import { pointerKeys } from '../problem.ts';

const MOST_BYTES = 1 << 20;
const DEEPEST = 32;

/** A spec file as it was written, which knows where each of its values stands. Comments and trailing commas are allowed. */
export class SpecFile {
  readonly value: JsonObject;
  private readonly name: string;
  private readonly text: string;
  private readonly root: Node;

  constructor(path: string) {
    this.name = path;
    this.text = plainJsonPunctuation(readText(path));
    this.root = this.parse();
    this.refuseBadKeys(this.root, 0);
    this.value = getNodeValue(this.root) as JsonObject;
  }

  /** The nearest place to a JSON Pointer, and whether the file has that very value. */
  locate(pointer: string): { offset: number; place: string; exact: boolean } {
    let [node, exact] = [this.root, true];
    for (const key of pointerKeys(pointer)) {
      const child =
        node.type === 'array'
          ? node.children?.[Number(key)]
          : node.children?.find((member) => member.children?.[0]?.value === key)?.children?.[1];
      exact = child !== undefined;
      if (!child) break;
      node = child;
    }
    const { offset } = node.parent?.type === 'property' ? node.parent : node;
    return { offset, place: this.placeOf(offset), exact };
  }

  private parse(): Node {
    if (this.text.trim() === '') throw new InputError(`${this.name} is empty, so it is not a spec`);
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(this.text, errors, { allowTrailingComma: true });
    } catch {
      throw new InputError(`${this.name} is not a spec: it is nested too deeply`);
    }
    if (root?.type !== 'object') throw new InputError(`${this.name} is not a spec: it is not a JSON object`);
    const [first] = errors;
    if (!first) return root;
    const words = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
    const hint = punctuationHint(/.*/.exec(this.text.slice(this.text.lastIndexOf('\n', first.offset) + 1))?.[0] ?? '');
    throw new InputError(`${this.placeOf(first.offset)}: not valid JSON: ${words.toLowerCase()}${hint}`);
  }

  /** JSON would silently keep the last of two equal keys. */
  private refuseBadKeys(node: Node, depth: number): void {
    if (depth > DEEPEST) throw new InputError(`${this.placeOf(node.offset)}: nested too deeply for a spec`);
    const seen = new Set<string>();
    for (const child of node.children ?? []) {
      if (child.type === 'property') {
        const key = String(child.children?.[0]?.value);
        const problem = seen.has(key) ? 'is given twice' : key in Object.prototype && 'is reserved by JavaScript';
        if (problem) throw new InputError(`${this.placeOf(child.offset)}: ${JSON.stringify(key)} ${problem}`);
        seen.add(key);
      }
      this.refuseBadKeys(child, depth + 1);
    }
  }

  private placeOf(offset: number): string {
    const lines = this.text.slice(0, offset).split(/\r\n|\r|\n/);
    return `${this.name}:${lines.length}:${(lines.at(-1) ?? '').length + 1}`;
  }
}

/** Stops at a size that no spec reaches, so that a device or a capture named by mistake is not read to its end. */
function readText(path: string): string {
  try {
    const bytes = readCapped(path, MOST_BYTES);
    if (bytes) return decodeText(bytes);
  } catch (error) {
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    const problem = code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new InputError(`cannot read the spec ${path}: ${problem}`);
  }
  throw new InputError(`${path} is not a spec: it is over 1 MiB`);
}
