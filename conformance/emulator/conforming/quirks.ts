import { type Alteration, after, replace } from '../alter.ts';
import type { Core } from '../cores/core.ts';
import type { TwoByteCore } from '../cores/two-byte-core.ts';
import type { Part } from '../parts/part.ts';
import { KS_PULSES_PER_FRAME, type ScanStyle } from '../pins/waveform.ts';

/** This error is just inside the tolerance of 1/32 that applies to a stated duty. */
const DUTY_MARGIN = 0.028;
/** A look is off by up to this share of full scale, so two looks differ by at most half the default resolution. */
const JITTER = 0.005;
const FULL_SCALE_MA = 70;

function quirk(name: string, description: string, install: Alteration['install']): Alteration {
  return { name, description, install };
}

function curve(name: string, description: string, bend: (usual: number) => number): Alteration {
  return quirk(name, description, (core) => replace(core, 'brightness', (usual, level) => bend(usual(level))));
}

function keepRam(core: Core): void {
  replace(core, 'powerOn', (powerOn) => {
    const kept = core.ram.slice();
    powerOn();
    core.ram.set(kept);
  });
}

function addJitter(core: Core): void {
  replace(core, 'look', (look) => {
    const seen = look();
    const error = (core.dice.below(201) / 100 - 1) * JITTER;
    if (seen.ma !== undefined) return { ...seen, ma: seen.ma + error * Math.min(FULL_SCALE_MA, 10 * seen.ma) };
    return seen.duty === undefined ? seen : { ...seen, duty: Math.min(1, seen.duty + error) };
  });
}

function sagUnderLoad(core: Core): void {
  replace(core, 'look', (look) => {
    const seen = look();
    const load = seen.lit.filter((row) => row & 1).length / seen.lit.length;
    return seen.ma === undefined ? seen : { ...seen, ma: seen.ma * (1.035 - 0.07 * load) };
  });
}

function brightnessQuirks(part: Part): Alteration[] {
  if (part.family === 'register') {
    return [
      curve('current-high', 'Every current is 9% high', (ma) => ma * 1.09),
      curve('current-low', 'Every current is 9% low', (ma) => ma * 0.91),
      quirk('current-sags', 'The current falls by up to 7% as more LEDs are lit', sagUnderLoad),
    ];
  }
  if (part.states.includes('duty-values')) {
    return [
      curve('duty-high', 'Every duty is almost 1/32 high', (duty) => Math.min(1, duty + DUTY_MARGIN)),
      curve('duty-low', 'Every duty is almost 1/32 low', (duty) => duty - DUTY_MARGIN),
    ];
  }
  return [
    curve('duty-curved', 'Duty rises with the square of the level', (duty) => 0.9 * duty ** 2),
    quirk('duty-by-layout', 'Duty is an eighth lower in seven-segment mode', (core) =>
      replace(core, 'brightness', (duty, level) => duty(level) * ((core as TwoByteCore).sevenSegment ? 7 / 8 : 1)),
    ),
    curve('duty-shallow', 'Duty rises by only 0.04 a level', (duty) => 0.3 + 0.32 * duty),
  ];
}

function scan(name: string, description: string, style: Partial<ScanStyle>): Alteration {
  return quirk(name, description, (_, chip) => Object.assign(chip.scanStyle, style));
}

/** These quirks show only on the pins, so they test how a fixture decodes the scan. */
function scanQuirks(part: Part): Alteration[] {
  if (part.family === 'register') return [];
  const centred = scan('pulse-centred', 'The GRID pulse sits in the middle of its slot', { centred: true });
  if (part.family === 'two-byte') return [centred];
  if (part.keys.length > 0) {
    return [centred, scan('key-scan-spread', 'Each KS pulse has a slot of its own', { keySlots: KS_PULSES_PER_FRAME })];
  }
  return [
    centred,
    scan('no-key-slot', 'No idle slot follows the last grid', { keySlots: 0 }),
    scan('key-slot-pulses', 'SEG1..8 pulse in the idle slot, as if there were keys', { idlePulses: true }),
  ];
}

/** Ways to differ from the typical chip that are tied to no point and break no rule. */
export function quirksOf(part: Part): Alteration[] {
  const quirks = [
    ...brightnessQuirks(part),
    ...scanQuirks(part),
    quirk('jitter', 'Measured brightness wavers by less than the resolution', addJitter),
    quirk('ram-zeros', 'RAM is all zeros at power-on', (core) => after(core, 'powerOn', () => core.ram.fill(0x00))),
    quirk('ram-ones', 'RAM is all ones at power-on', (core) => after(core, 'powerOn', () => core.ram.fill(0xff))),
    quirk('ram-survives', 'RAM starts as zeros, and outlasts a power cycle', keepRam),
  ];
  if (part.keys.length > 0) {
    const responseUs = part.family === 'two-byte' ? 80_000 : 20_000;
    const description = `Keys take ${responseUs / 1000} ms to be seen`;
    quirks.push(quirk('slow-keys', description, (core) => Object.assign(core.keypad, { responseUs })));
  }
  if (part.resetUs > 0) {
    const description = 'The reset takes the full 60 ms';
    quirks.push(quirk('slow-reset', description, (_, chip) => Object.assign(chip, { resetUs: 60_000 })));
  }
  return quirks;
}
