import { loadSpec } from '../../../node/load-spec.ts';
import { locator } from '../../../node/native/locate.ts';
import { judgeNative, type NativeOptions } from '../judge-native.ts';
import type { DriverProcess, ProcessEnd } from '../request-reader.ts';

/** A program as a generator. It yields its lines, and is given the reply to each that has one. It may return its end. */
export type Script = () => Steps<unknown>;
type Steps<T = void> = Generator<string, T, string>;

const EXIT: ProcessEnd = { kind: 'exit', value: 0, stderr: '' };
const HAS_REPLY = /^(read|time|i2c|spi)\b/;

function processOf(script: Script): DriverProcess {
  const steps = script();
  let reply = '';
  let end: ProcessEnd | undefined;
  return {
    async read() {
      let text = '';
      while (!end && text.length < 4096) {
        const step = steps.next(reply);
        if (step.done) end = (step.value as ProcessEnd | undefined) ?? EXIT;
        else text += `${step.value}\n`;
        if (!step.done && HAS_REPLY.test(step.value)) break;
      }
      return text || (end as ProcessEnd);
    },
    write(text) {
      reply = text.trim();
    },
    close: async () => {},
  };
}

export function judgeScript(chip: string, script: Script, options: Partial<NativeOptions> = {}) {
  const launch = { platform: 'Test', language: 'Python', command: [] };
  const driver = { ...launch, name: 'main.py', locate: locator(launch), start: () => processOf(script) };
  return judgeNative(loadSpec(chip), driver, { timeoutMs: 1000, ...options });
}

/**
 * A three-wire driver with the call stacks of this source, in `lib.py`:
 * 1 the pin wrapper; 10 to 14 the bits of a byte; 20 to 22 STB low, the bytes and STB high; 30 to 32 the bits of a key.
 */
export function threeWire(delayNs: number) {
  function* pin(name: string, state: string | number, callers: string): Steps {
    yield `at lib.py:1\t${callers}`;
    yield `pin ${name} ${state}`;
  }
  function* delay(): Steps {
    if (delayNs > 0) yield `delay ${delayNs}`;
  }
  function* frame<T>(line: number, bytes: number[], tail?: (callers: string) => Steps<T>): Steps<T | undefined> {
    const main = `main.py:${line}`;
    yield* pin('7', 0, `lib.py:20\t${main}`);
    for (const byte of bytes) {
      for (let bit = 0; bit < 8; bit++) {
        yield* pin('5', 0, `lib.py:10\tlib.py:21\t${main}`);
        yield* pin('6', (byte >> bit) & 1, `lib.py:11\tlib.py:21\t${main}`);
        yield* delay();
        yield* pin('5', 1, `lib.py:13\tlib.py:21\t${main}`);
        yield* delay();
      }
    }
    const result = tail && (yield* tail(main));
    yield* pin('7', 1, `lib.py:22\t${main}`);
    yield* delay();
    return result;
  }
  function* keyBits(main: string, release: boolean): Steps<number> {
    let keys = 0;
    yield* pin('6', release ? 'z' : 1, `lib.py:29\t${main}`);
    yield* delay();
    for (let bit = 0; bit < 32; bit++) {
      yield* pin('5', 0, `lib.py:30\t${main}`);
      yield* delay();
      yield* pin('5', 1, `lib.py:31\t${main}`);
      yield `at lib.py:32\t${main}`;
      keys += Number(yield 'read 6') * 2 ** bit;
      yield* delay();
    }
    return keys;
  }
  return {
    frame,
    keys: (line: number, release = true) => frame(line, [0x42], (main) => keyBits(main, release)),
    /** Shows 12 on a VK1629D, with lines 1 to 3 of `main.py`. */
    *show(length = 16): Steps {
      yield* frame(1, [0x40]);
      yield* frame(2, [0xc0, 0x06, 0, 0x5b, ...new Array(length - 3).fill(0)]);
      yield* frame(3, [0x8b]);
    },
  };
}

/** An open-drain TM1637 driver that polls for each ACK, at line 8, up to `tries` times. */
export const tm1637 = (tries: number): Script =>
  function* () {
    const set = (line: number, pin: string, high: number) => [
      `at tm.c:${line}`,
      `pin ${pin} ${high ? 'z' : 0}`,
      'delay 5000',
    ];
    for (const bytes of [[0x40], [0xc0, 6, 0, 0, 0, 0, 0], [0x8b]]) {
      yield* set(1, 'DIO', 0);
      for (const byte of bytes) {
        for (let bit = 0; bit < 9; bit++) {
          yield* [...set(2, 'CLK', 0), ...set(3, 'DIO', ((byte | 0x100) >> bit) & 1), 'at tm.c:8'];
          for (let left = tries; bit === 8 && left > 0 && (yield 'read DIO') === '1'; left--);
          yield* set(4, 'CLK', 1);
        }
      }
      yield* [...set(5, 'CLK', 0), ...set(5, 'DIO', 0), ...set(6, 'CLK', 1), ...set(7, 'DIO', 1)];
    }
  };
