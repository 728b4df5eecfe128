/** Settings by name, without `CONFIG_`. A bool is `y` or `n`, and a string keeps its quotes. */
export type Settings = ReadonlyMap<string, string>;

interface Entry {
  readonly name: string;
  /** The conditions of its own `depends on`, and of the blocks around it. */
  readonly conditions: string[];
  readonly defaults: { value: string; condition: string }[];
  /** For a choice, its options. */
  readonly options?: Entry[];
  readonly choice?: Entry | undefined;
  readonly selects: string[];
  isBool?: boolean;
}

const indentOf = (line: string): number => (/^\s*/.exec(line)?.[0] ?? '').replaceAll('\t', '        ').length;

function linesWithoutHelp(text: string): string[] {
  let helpIndent = Number.POSITIVE_INFINITY;
  return text
    .replace(/\\\r?\n/g, ' ')
    .split(/\r?\n/)
    .filter((line) => {
      if (line.trim() === '' || indentOf(line) > helpIndent) return false;
      helpIndent = /^\s*(---)?help\b/.test(line) ? indentOf(line) : Number.POSITIVE_INFINITY;
      return true;
    })
    .map((line) => line.replace(/("[^"]*")|#.*/g, '$1').trim());
}

function parse(text: string): Entry[] {
  const entries: Entry[] = [];
  const blocks: Entry[] = [];
  let entry: Entry | undefined;
  for (const line of linesWithoutHelp(text)) {
    const [, keyword = '', rest = ''] = /^(\w+)\s*(.*)/.exec(line) ?? [];
    const [, value = '', condition = 'y'] = /^("[^"]*"|.*?)(?:\s+if\s+(.*))?$/.exec(rest) ?? [];
    const fresh = (): Entry => ({
      name: rest,
      conditions: blocks.flatMap((block) => block.conditions),
      defaults: [],
      selects: [],
    });
    if (keyword === 'config' || keyword === 'menuconfig') {
      entry = { ...fresh(), choice: blocks.findLast((block) => block.options) };
      entry.choice?.options?.push(entry);
      entries.push(entry);
    } else if (['menu', 'choice', 'if'].includes(keyword)) {
      entry = keyword === 'choice' ? { ...fresh(), options: [] } : fresh();
      if (keyword === 'if') entry.conditions.push(rest);
      blocks.push(entry);
    } else if (['endmenu', 'endchoice', 'endif'].includes(keyword)) blocks.pop();
    else if (keyword === 'comment') entry = undefined;
    else if (keyword === 'depends') entry?.conditions.push(rest.replace(/^on\s+/, ''));
    else if (keyword === 'select' && condition === 'y') entry?.selects.push(value);
    if (keyword === 'default' || keyword === 'def_bool') entry?.defaults.push({ value, condition });
    if (entry !== undefined && (keyword === 'bool' || keyword === 'def_bool')) entry.isBool = true;
  }
  return entries;
}

function evaluate(expression: string, meaningOf: (word: string) => string): boolean {
  const tokens: string[] = expression.match(/"[^"]*"|&&|\|\||[!<>]=|[\w-]+|\S/g) ?? [];
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const primary = (): boolean => {
    if (take('!')) return !primary();
    if (take('(')) return [either(), take(')')][0] === true;
    const left = meaningOf(tokens.shift() ?? 'n');
    const operator = ['=', '!=', '<', '>', '<=', '>='].find(take);
    if (operator === undefined) return left === 'y';
    const right = meaningOf(tokens.shift() ?? 'n');
    if (left === right || Number(left) === Number(right)) return ['=', '<=', '>='].includes(operator);
    return operator === '!=' || operator.startsWith(Number(left) < Number(right) ? '<' : '>');
  };
  const both = (): boolean => [primary(), take('&&') ? both() : true].every(Boolean);
  const either = (): boolean => [both(), take('||') ? either() : false].some(Boolean);
  return either();
}

/** The settings that `menuconfig` would save for these Kconfig files, given those that the user has chosen. */
export function resolveKconfig(texts: readonly string[], chosen: Settings): Settings {
  const entries = texts.flatMap(parse);
  const open = new Set<string>();
  const meaningOf = (word: string): string => (/^(["\d-]|[yn]$)/.test(word) ? word : (settingOf(word) ?? 'n'));
  const holds = (expression: string): boolean => evaluate(expression, meaningOf);
  const isVisible = (entry: Entry): boolean => entry.conditions.every(holds);
  const defaultOf = (entry: Entry): string | undefined =>
    entry.defaults.find(({ condition }) => holds(condition))?.value;

  function pickOf(choice: Entry): string | undefined {
    const options = (choice.options ?? []).filter(isVisible).map(({ name }) => name);
    return options.find((name) => chosen.get(name) === 'y') ?? defaultOf(choice) ?? options[0];
  }

  function settingOf(name: string): string | undefined {
    if (chosen.has(name) || open.has(name)) return chosen.get(name);
    open.add(name);
    try {
      if (entries.some((other) => other.selects.includes(name) && settingOf(other.name) === 'y')) return 'y';
      const entry = entries.find((known) => known.name === name && isVisible(known));
      if (entry?.choice !== undefined) return pickOf(entry.choice) === name ? 'y' : 'n';
      const value = entry && defaultOf(entry);
      if (value === undefined) return undefined;
      return entry?.isBool ? (holds(value) ? 'y' : 'n') : meaningOf(value);
    } finally {
      open.delete(name);
    }
  }

  return new Map([...entries.map(({ name }): [string, string] => [name, settingOf(name) ?? 'n']), ...chosen]);
}
