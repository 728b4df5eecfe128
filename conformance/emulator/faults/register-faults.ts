import { after, replace, volatile } from '../alter.ts';
import { ACK, SILENT } from '../cores/core.ts';
import { type RegisterCore, WRITE_ADDRESS } from '../cores/register-core.ts';
import type { RegisterPart } from '../parts/part.ts';
import type { TwoWireChip } from '../pins/two-wire-chip.ts';
import { dropWrites, setAfter } from './effects.ts';
import { type Fault, faultMaker } from './fault.ts';
import { byte, frame, stimulusOf } from './stimulus.ts';

function answerAlso(core: RegisterCore, address: number): void {
  replace(core, 'command', (command, given) => command(given === address ? WRITE_ADDRESS : given));
}

/** While the condition holds, the chip's own address byte begins a new frame wherever it comes. */
function reopenAtAddress(core: RegisterCore, reopens: () => boolean): void {
  replace(core, 'receive', (receive, given) => {
    if (reopens() && given === WRITE_ADDRESS) core.open();
    return receive(given);
  });
}

function topCurrent(core: RegisterCore, ma: number): void {
  replace(core, 'brightness', (current, level) => (current(level) * ma) / current(15));
}

/** Faults of the I2C address. */
export function addressFaults(part: RegisterPart): Fault<RegisterCore>[] {
  const { blank } = stimulusOf(part);
  const lit = faultMaker<RegisterCore>('lit', blank);
  const ack = faultMaker<RegisterCore>('ack', blank);
  return [
    ...[0x86, 0x04, 0x5a].map((address) =>
      ack(
        `answers-${byte(address).toLowerCase()}`,
        `It also answers to the address byte ${byte(address)}`,
        frame(address, 0x00, 0x01),
        (core) => answerAlso(core, address),
      ),
    ),
    ack(
      'acks-any-address',
      'It acknowledges every address, though it acts only on its own',
      '[0x70 0x00 0x01]',
      (core) => replace(core, 'command', (command, given) => command(given) | ACK),
    ),
    ack(
      'foreign-payload-addresses',
      "It takes 0x84 in another chip's frame for its address",
      '[0x70 0x84 0x00 0x01]',
      (core) => reopenAtAddress(core, () => !core.addressed),
    ),
    ack(
      'deaf-after-foreign',
      "It ignores the frame that follows another chip's",
      '[0x70 0x00] [0x84 0x00 0x01]',
      (core) => {
        const state = volatile(core, { deaf: false });
        replace(core, 'command', (command, given) => {
          const heard = state.deaf ? 0xfe : given;
          state.deaf = given !== WRITE_ADDRESS;
          return command(heard);
        });
      },
    ),
    lit('obeys-0xc4-silently', 'It acts on the address byte 0xC4, but gives no ACK', '[0xC4 0x00 0x01]', (core) => {
      answerAlso(core, 0xc4);
      replace(core, 'receive', (receive, given) => {
        const answer = receive(given);
        return core.first === 0xc4 ? SILENT : answer;
      });
    }),
    lit(
      'restart-ignored',
      'A repeated START does not begin a new frame',
      '[0x84 0x00 0x01 [0x84 0x05 0x02]',
      (_, chip) =>
        replace(chip as TwoWireChip, 'restart', () => {
          chip.bits = chip.shift = 0;
        }),
    ),
    ack('restart-stops', 'A repeated START acts as a STOP', '[0x84 0x00 0x01 [0x84 0x05 0x02]', (_, chip) =>
      replace(chip as TwoWireChip, 'restart', () => chip.endFrame(0)),
    ),
    lit('data-acts-as-address', 'The data byte 0x84 begins a new frame', '[0x84 0x00 0x84]', (core) =>
      reopenAtAddress(core, () => core.addressed),
    ),
  ];
}

/** Faults of the control registers. */
export function registerFaults(part: RegisterPart): Fault<RegisterCore>[] {
  const { setUp, write, fill, on, off } = stimulusOf(part);
  const filled = `${setUp} ${fill(0x15)} ${on()}`;
  const lit = faultMaker<RegisterCore>('lit', filled);
  const level = faultMaker<RegisterCore>('level', filled);
  const fresh = faultMaker<RegisterCore>('lit', '');
  const scan = (lastGrid: number): string => frame(0x84, 0x11, lastGrid);
  return [
    fresh('power-on-lit', 'It starts running and lit', '', (core) =>
      setAfter(core, 'powerOn', { running: true, on: true }),
    ),
    lit('power-on-scan', 'It starts scanning 8 grids', '', (core) => setAfter(core, 'powerOn', { lastGrid: 7 })),
    level('power-on-current', 'It starts at 35 mA', '', (core) => setAfter(core, 'powerOn', { level: 7 })),
    level('current-too-low', 'The top current is 60 mA', '', (core) => topCurrent(core, 60)),
    level('current-too-high', 'The top current is 80 mA', '', (core) => topCurrent(core, 80)),
    level('current-three-bits', 'Bit 3 of the current code is ignored', on(15), (core) =>
      replace(core, 'setLevel', (setLevel, code) => setLevel(code & 0x07)),
    ),
    level('current-flat-high', 'Current code 12 gives the same as code 11', `${on(11)}; look; ${on(12)}`, (core) =>
      replace(core, 'brightness', (current, code) => current(code === 12 ? 11 : code)),
    ),
    level('scan-dims', 'Writing register 0x11 sets the lowest current', scan(5), (core) =>
      setAfter(core, 'setScan', { level: 0 }),
    ),
    lit('scan-one-short', 'Register 0x11 = n shows n grids', scan(5), (core) =>
      replace(core, 'setScan', (setScan, code) => setScan(Math.max(0, code - 1))),
    ),
    lit('scan-code-wrong', 'Register 0x11 = 6 shows 8 grids', scan(6), (core) =>
      replace(core, 'setScan', (setScan, code) => setScan(code === 6 ? 7 : code)),
    ),
    lit('scan-needs-off', 'Register 0x11 changes only while the display is off', scan(3), (core) =>
      replace(core, 'setScan', (setScan, code) => setScan(core.on ? core.lastGrid : code)),
    ),
    lit('scan-clears-hidden', 'Grids that are not scanned lose their RAM', `${scan(3)} ${scan(11)}`, (core) =>
      after(core, 'setScan', (code) => core.ram.fill(0, code + 1)),
    ),
    lit(
      'hidden-grid-unwritable',
      'Grids that are not scanned cannot be written',
      `${scan(3)} ${write(8, 0x01)} ${scan(11)}`,
      (core) => dropWrites(core, (address) => address > core.lastGrid),
    ),
    lit('off-resets-scan', 'Switching off brings back every grid', `${scan(3)} ${off} ${on()}`, (core) =>
      setAfter(core, 'setOn', { lastGrid: part.grids - 1 }, (isOn) => !isOn),
    ),
    lit('lit-in-shutdown', 'Bit 1 of register 0x12 lights it without bit 0', '[0x84 0x12 0x02]', (core) =>
      replace(core, 'isLit', () => core.on),
    ),
    lit('address-gap', 'From GRID7 up, each grid is one address higher', write(6, 0x01), (core) =>
      replace(core, 'store', (store, address, value) =>
        address === 6 ? undefined : store(address > 6 ? address - 1 : address, value),
      ),
    ),
  ];
}
