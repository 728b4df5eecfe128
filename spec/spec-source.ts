import { getNodeValue, type Node, parseTree } from 'jsonc-parser';
import { InputError } from './base/input-error.ts';
import { hintForLine, parseLeniently, positionIn } from './base/json.ts';
import { plainJsonPunctuation } from './base/punctuation.ts';
import type { JsonObject } from './merge-patch.ts';
import { pointerKeys } from './problem.ts';

const DEEPEST = 32;

/** The text of a spec, which knows where each of its values stands. Comments and trailing commas are allowed. */
export class SpecSource {
  readonly value: JsonObject;
  private readonly name: string;
  private readonly text: string;
  private readonly root: Node;

  constructor(text: string, name: string) {
    this.name = name;
    this.text = plainJsonPunctuation(text);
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
    const { value: root, mistake } = parseLeniently(this.text, this.name, 'a spec', parseTree);
    if (root?.type !== 'object') throw new InputError(`${this.name} is not a spec: it is not a JSON object`);
    if (!mistake) return root;
    const hint = hintForLine(this.text, positionIn(this.text, mistake.offset).line);
    throw new InputError(`${this.placeOf(mistake.offset)}: not valid JSON: ${mistake.problem}${hint}`);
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
    const { line, column } = positionIn(this.text, offset);
    return `${this.name}:${line}:${column}`;
  }
}
