import { dirname } from 'node:path';
import { isFile, pathsIn } from './folders.ts';
import { bareCode, definesFunction, isSketch, lineMarker, readSource } from './source-text.ts';

/** The named `.ino` files and then their other tabs. A file that has its own `setup` or `loop` is another sketch. */
export function sketchTabs(named: readonly string[]): string[] {
  const tabs = named.filter(isSketch);
  if (tabs[0] === undefined) return [];
  const defines = (file: string, name: string): boolean =>
    definesFunction(bareCode(readSource(file)), String.raw`void\s+${name}`);
  const taken = ['setup', 'loop'].filter((name) => tabs.some((tab) => defines(tab, name)));
  const others = pathsIn(dirname(tabs[0])).filter((file) => isSketch(file) && isFile(file) && !tabs.includes(file));
  return [...tabs, ...others.filter((file) => !taken.some((name) => defines(file, name)))];
}

/** The tabs as one file, as the Arduino IDE joins them. */
export function joinTabs(tabs: readonly string[]): string {
  const texts = tabs.map((tab) => `${lineMarker(1, tab)}\n${readSource(tab).replace(/^\xEF\xBB\xBF/, '')}\n`);
  return `#include <Arduino.h>\n${texts.join('')}`;
}

/** Something declared at the top level. Its `head` ends at its first brace. */
interface Declaration {
  readonly start: number;
  readonly head: string;
  readonly body: string;
}

function declarationsOf(code: string): Declaration[] {
  const declarations: Declaration[] = [];
  let [start, brace, depth] = [0, -1, 0];
  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0 && brace < 0) brace = index;
    if (mark === '}') depth--;
    if (depth > 0) continue;
    const head = code.slice(start, brace < 0 ? index : brace);
    // A class or an initialiser goes on to its semicolon.
    if (mark === '}' && !/\)[\w\s]*$|\b(namespace|extern)\b[\w\s]*$/.test(head)) continue;
    declarations.push({ start: start + head.search(/\S|$/), head, body: brace < 0 ? '' : code.slice(brace, index) });
    [start, brace] = [index + 1, -1];
  }
  return declarations;
}

const FUNCTION_HEAD = /^[^=(]*[\s*&](\w+)\s*\([^=]*\)\s*$/;
const withoutAttributes = (head: string): string => head.replace(/__attribute__\s*\(\((?:[^()]|\([^()]*\))*\)\)/g, ' ');

/**
 * Declares each function of a preprocessed sketch that is used before its definition, as the Arduino IDE does. The
 * prototype goes on the line of the declaration that first uses it, so no line moves.
 */
export function addPrototypes(preprocessed: string): string {
  const sketchStart = preprocessed.search(/^# 1 ".*\.(ino|pde)"/im);
  const code = bareCode(preprocessed).replace(/^#.*/gm, (line) => ' '.repeat(line.length));
  const markers = [...preprocessed.matchAll(/^# \d+ "(.*)"/gm)];
  const declarations = declarationsOf(code).filter(
    ({ start }) => start > sketchStart && isSketch(markers.findLast(({ index }) => index < start)?.[1] ?? ''),
  );
  const nameOf = ({ head }: Declaration): string | undefined => FUNCTION_HEAD.exec(withoutAttributes(head))?.[1];

  const insertions = declarations.flatMap((definition, position) => {
    const name = nameOf(definition);
    if (name === undefined || definition.body === '' || /\b(operator|extern)\b|::\s*\w+\s*\(/.test(definition.head))
      return [];
    const use = new RegExp(String.raw`(?<![.\w])${name}\b`);
    const user = declarations
      .slice(0, position)
      .find((other) => use.test(nameOf(other) === name ? other.body : other.head + other.body));
    return user === undefined
      ? []
      : [{ at: user.start, text: `${withoutAttributes(definition.head).replace(/\s+/g, ' ').trim()}; ` }];
  });
  return insertions
    .sort((one, other) => other.at - one.at)
    .reduce((text, { at, text: prototype }) => text.slice(0, at) + prototype + text.slice(at), preprocessed);
}
