const MEMORY_TYPES = /\b(code|data|idata|bdata|pdata|xdata|far|reentrant|small|compact|large)\b/g;

/** Keil's `int` has 16 bits and its `long` 32. */
function narrowedType(specifiers: string): string {
  const words: string[] = specifiers.match(/\w+/g) ?? [];
  if (words.includes('char')) return specifiers;
  const kept = words.filter((word) => !['short', 'int', 'long'].includes(word));
  return [...kept, words.includes('long') ? 'int' : 'short'].join(' ') + specifiers.replace(/[^\n]/g, '');
}

/** A declaration may span lines, and what replaces it must span as many. */
const keepingLines = (found: string, replacement: string): string => replacement + found.replace(/[^\n]/g, '');

/** Runs a statement before `main`. */
const atStart = (name: string, statement: string): string =>
  `__attribute__((constructor)) static void segcheck_declare_${name}(void) { ${statement}; }`;

/** The place of an `sbit` is a bit address, or a bit of an address, of an `sfr` or of a variable. */
function sbitWatch(name: string, place: string): string {
  const [, variable, bit] = /^\s*([A-Za-z_]\w*)\s*\^(.*)/s.exec(place.replace(/[()]/g, ' ')) ?? [];
  if (variable === undefined) return `segcheck_sbit_at(&${name}, "${name}", ${place})`;
  return `segcheck_sbit_of(&${name}, "${name}", &${variable}, sizeof ${variable}, ${bit})`;
}

function rewrite(code: string): string {
  const registers = new Set<string>();
  const declare = (found: string, type: string, name: string, watch: string): string => {
    const isRepeat = registers.has(name);
    registers.add(name);
    return keepingLines(
      found,
      isRepeat ? '' : `static volatile ${type} ${name}; ${atStart(name, watch.replaceAll('\n', ' '))}`,
    );
  };
  return code
    .replace(
      /\b(?:(?:un)?signed|short|int|long)\b(?:\s+(?:(?:un)?signed|short|int|long|char|const|volatile|code|[ibpx]?data)\b)*/g,
      narrowedType,
    )
    .replace(
      /\b(?:void\s+)?(\w+)\s*\(\s*(?:void)?\s*\)\s*(?:using\s+\d\s*)?interrupt\s+\(?(\w+)\)?(?:\s*using\s+\d)?/g,
      (found, name, number) =>
        keepingLines(
          found,
          `void ${name}(void); ${atStart(name, `segcheck_interrupt(${number}, ${name})`)} void ${name}(void)`,
        ),
    )
    .replace(/\)\s*using\s+\d|\b_at_\s+\w+/g, (found) => keepingLines(found, found.startsWith(')') ? ')' : ''))
    .replace(MEMORY_TYPES, '')
    .replace(/\bbit\b/g, '_Bool')
    .replace(/\b(sfr|sfr16)\s+(\w+)\s*=([^;]+);/g, (found, kind, name, address) =>
      declare(
        found,
        kind === 'sfr' ? 'unsigned char' : 'unsigned short',
        name,
        `segcheck_sfr(&${name}, "${name}", sizeof ${name}, ${address})`,
      ),
    )
    .replace(/\bsbit\s+(\w+)\s*=([^;]+);/g, (found, name, place) =>
      declare(found, '_Bool', name, sbitWatch(name, place)),
    )
    .replace(/(?<![.\w]|->)(\w+)(?=\s*(?:[|&^+-]=|\+\+|--))/g, (name) =>
      // Such an instruction reads a port's latch, and not its pins.
      registers.has(name) ? `(*(segcheck_modify(&${name}), &${name}))` : name,
    )
    .replace(
      /~[ \t]*(\w+\b(?!\s*[[(.]|\s*->|\s*\+\+|\s*--)|\([ \t]*\w+[ \t]*\)(?=\s*[;,)]))/g,
      '_Generic($1, _Bool: !$1, default: ~$1)',
    )
    .replace(/\bwhile\s*\(/g, '$&segcheck_turn(), ')
    .replace(/\bfor\s*\([^;]*;[^;]*;(\s*\))?/g, (found, isEmpty) =>
      isEmpty ? `${found.slice(0, -1)}segcheck_turn())` : `${found}segcheck_turn(), `,
    );
}

/** Whether a `while` that follows this code closes a `do`. */
function closesDo(before: string): boolean {
  let at = before.trimEnd().length - 1;
  if (before[at] !== '}') return /\bdo\b[^{};]*;\s*$/.test(before.slice(-500));
  for (let depth = 1; depth > 0 && at > 0; ) depth += { '}': 1, '{': -1 }[before[--at] as string] ?? 0;
  return /\bdo\s*(@\d+@\s*)*$/.test(before.slice(Math.max(0, at - 100), at));
}

/** An empty loop for ever waits only for interrupts. */
function withIdling(code: string): string {
  return code.replace(/\b(?:while\s*\(\s*1\s*\)|for\s*\(\s*;\s*;\s*\))\s*(?:;|\{[\s;]*\})/g, (found, at: number) =>
    found.startsWith('while') && closesDo(code.slice(0, at).replace(/(@\d+@\s*)+$/, ''))
      ? found
      : keepingLines(found, 'segcheck_idle();'),
  );
}

/** Vendors' samples send a byte by shifting it and then copying the carry flag to the pin. */
function withCarry(code: string): string {
  return code.replace(
    /(?<=[;{}]\s*)(\w+)[ \t]*(?:(<<|>>)=|=[ \t]*\(?[ \t]*\1[ \t]*(<<|>>))[ \t]*1[ \t]*\)?[ \t]*;/g,
    (found, name, one, other) => {
      const bit = (one ?? other) === '<<' ? `8 * sizeof ${name} - 1` : '0';
      return `segcheck_carry(${name} >> (${bit}) & 1), ${found}`;
    },
  );
}

/** Rewrites preprocessed Keil C51 as standard C that calls shims/c/c51/keil.h. No line moves. */
export function adaptKeil(preprocessed: string, isOwnFile: (path: string) => boolean): string {
  // Strings and directives are set aside, so that nothing in them is taken for code.
  const aside: string[] = [];
  const setAside = (text: string): string => `@${aside.push(text) - 1}@`;
  const code = preprocessed
    .split(/^(?=# \d+ ")/m)
    .map((part) =>
      isOwnFile(/^# \d+ "(.*)"/.exec(part)?.[1] ?? '')
        ? part.replace(/^#.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|@/gm, setAside)
        : setAside(part),
    )
    .join('');
  const adapted = rewrite(withIdling(/=\s*CY\b|\(\s*!?CY\b/.test(code) ? withCarry(code) : code));
  return adapted.replace(/@(\d+)@/g, (_, index) => aside[Number(index)] ?? '');
}
