import { after, replace } from '../alter.ts';
import { ACK, type Core, SILENT } from '../cores/core.ts';
import { CURRENT, RegisterCore, SCAN, STATE } from '../cores/register-core.ts';
import { TitanCore } from '../cores/titan-core.ts';
import { PRESSED, TwoByteCore } from '../cores/two-byte-core.ts';
import type { PointId } from '../parts/part.ts';
import type { SerialChip } from '../pins/serial-chip.ts';
import { bytesRead, everything, metInFrame, type OpenReach, ram, steadyNoise, whenMet } from './reach.ts';

export const HOSTILE = 'hostile';
/** Keys may be judged this long after a change, and no sooner. */
const TWO_BYTE_SETTLING_US = 200_000;

/** What each point may affect. A point that is not listed for its family may affect everything. */
type Reaches<C extends Core> = Partial<Record<PointId, OpenReach<C>>>;

function scrambleDataSetting(core: TitanCore): void {
  core.fixed = core.dice.oneIn(2);
  core.reading = core.part.keyBytes > 0 && core.dice.oneIn(2);
}

const TITAN: Reaches<TitanCore> = {
  'power.display': (core, point) =>
    whenMet(core, point, () => {
      core.on = !core.dice.oneIn(4);
      core.level = core.dice.below(8);
    }),
  'power.data-setting': (core, point) => whenMet(core, point, () => scrambleDataSetting(core)),
  'read.fixed-bit': (core, point, chip) => {
    bytesRead(core, point, chip);
    whenMet(core, point, () => scrambleDataSetting(core));
  },
  'write.after-read': (core, point) => {
    const met = metInFrame(core, point);
    replace(core, 'store', (store, address, value) => store(address, met() ? core.dice.below(256) : value));
    after(core, 'close', () => {
      if (met()) core.fixed = core.dice.oneIn(2);
    });
  },
  'mode.undefined': (core, point) =>
    whenMet(core, point, () => {
      core.on = !core.on;
    }),
  'power.mode': (core) =>
    after(core, 'powerOn', () => {
      core.mode = core.dice.pick(core.part.modes);
    }),
  'mode.same': (core, point) =>
    whenMet(core, point, () => {
      core.on &&= core.dice.oneIn(2);
    }),
  'keys.unused-bits': (core) => replace(core, 'unusedKeyBits', () => core.dice.below(256) & core.part.unusedKeyBits),
  'mode.ram': ram,
  'address.past-end': ram,
  'address.high-bits': ram,
  'burst.past-end': ram,
  'keys.while-off': bytesRead,
  'keys.chord': bytesRead,
  'keys.second-read': bytesRead,
  // On two wires the clocks of a second key byte may also be taken for a command.
  'keys.extra-byte': (core, point, chip) => (core.part.wires === 3 ? bytesRead : everything)(core, point, chip),
};

const REGISTER: Reaches<RegisterCore> = {
  // This curve is far from linear, yet every step is at least 2 mA and the top is 70 mA.
  'current.steps': (core) => replace(core, 'brightness', (_, level) => 2 * (level + 1) + 38 * (level / 15) ** 3),
  'shutdown.writes': (core) => {
    // The chip knows from the register byte that the write is one it need not take.
    replace(core, 'data', (data, byte) => {
      const mayRefuse = core.addressed && !core.running && core.count === 1 && byte !== STATE;
      return data(byte) & (mayRefuse ? core.dice.pick([ACK, SILENT]) : ACK);
    });
    replace(core, 'writeInShutdown', () => {
      const bound = core.pointer === CURRENT ? 16 : core.pointer === SCAN ? core.part.grids : 256;
      core.setRegister(core.pointer, core.dice.below(bound));
      return core.dice.pick([ACK, SILENT]);
    });
  },
  'shutdown.state': (core, point) =>
    whenMet(core, point, () => {
      core.scrambleRam();
      core.level = core.dice.below(16);
      core.lastGrid = core.dice.below(core.part.grids);
    }),
  'shutdown.direct-on': (core, point) =>
    whenMet(core, point, () => {
      core.running = core.dice.oneIn(2);
      core.on = core.dice.oneIn(2);
    }),
  'scan.out-of-range': (core) => {
    const noise = steadyNoise(core);
    replace(core, 'row', (row, grid) => (core.lastGrid < core.part.grids ? row(grid) : noise(grid)));
  },
};

const TWO_BYTE: Reaches<TwoByteCore> = {
  'power.settings': (core, point) =>
    whenMet(core, point, () => {
      core.on = !core.dice.oneIn(4);
      if (core.part.states.includes('power-on-level')) return;
      core.level = core.dice.below(8);
      core.sevenSegment = core.dice.oneIn(2);
    }),
  'off.ram': ram,
  'keys.busy-bus': (core) => after(core, 'open', () => core.keypad.restart()),
  'duty.ends': (core) => replace(core, 'brightness', (duty, level) => 0.1 + 0.8 * duty(level)),
  'sleep.key-wake': (core) => replace(core, 'scansKeys', (scansKeys) => scansKeys() && !core.asleep),
  'keys.response': (core) => {
    core.keypad.responseUs = TWO_BYTE_SETTLING_US;
  },
  // The idle code is never a real key's code, because that would break a required rule.
  'keys.idle': (core) =>
    replace(core, 'transmit', (transmit) => {
      const code = transmit();
      return code & PRESSED ? code : core.dice.pick([0x40, 0x4b, 0x78, 0x7f, 0xc4, 0xff]);
    }),
  'keys.released-code': (core) =>
    after(core, 'latchKeys', (keys) => {
      if (keys.length === 0) core.keyCode = core.dice.below(PRESSED);
    }),
  'segments.dp': (core) => {
    const noise = steadyNoise(core);
    replace(core, 'row', (row, grid) => row(grid) ^ (core.sevenSegment ? noise(grid) & 0x80 : 0));
  },
  'keys.while-off': bytesRead,
  'keys.chord': bytesRead,
  'bus.ack': (core) => replace(core, 'receive', (receive, byte) => receive(byte) ^ core.dice.pick([ACK, SILENT])),
};

/** Gives a chip the nastiest behaviour at one point that still conforms. */
export function makeHostile(chip: SerialChip, point: PointId): void {
  const { core } = chip;
  if (core instanceof TitanCore) (TITAN[point] ?? everything)(core, point, chip);
  else if (core instanceof RegisterCore) (REGISTER[point] ?? everything)(core, point, chip);
  else if (core instanceof TwoByteCore) (TWO_BYTE[point] ?? everything)(core, point, chip);
}
