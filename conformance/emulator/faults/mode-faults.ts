import { after, replace } from '../alter.ts';
import type { TitanCore } from '../cores/titan-core.ts';
import type { PartLayout, TitanPart } from '../parts/part.ts';
import { setAfter } from './effects.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { frame, highestBit, stimulusOf } from './stimulus.ts';

function reshape(core: TitanCore, mode: PartLayout, shown: PartLayout): void {
  replace(core, 'layout', (layout) => (core.mode === mode ? shown : layout()));
}

/** Faults of the display modes, on chips that trade segments for grids. */
export function modeFaults(part: TitanPart): Fault<TitanCore>[] {
  if (part.modes.length < 3) return [];
  const { blank, fill, on } = stimulusOf(part);
  const [four, five, six] = part.modes as [PartLayout, PartLayout, PartLayout];
  const fault = faultMaker<TitanCore>('lit', blank);
  const level = faultMaker<TitanCore>('level', blank);
  const allSet = fill(0xff);
  const show = (mode: number): string => `${frame(mode)} ${allSet} ${on()}`;
  return [
    fault('mode-keeps-on', 'A new mode leaves the display on', `[0x00] ${allSet}`, (core) =>
      replace(core, 'changeMode', (changeMode, mode) => {
        const wasOn = core.on;
        changeMode(mode);
        core.on = wasOn;
      }),
    ),
    fault('mode-lacks-segment', 'Mode 0 does not show SEG14', show(0), (core) =>
      reshape(core, four, { grids: 4, segments: four.segments ^ highestBit(four.segments) }),
    ),
    fault('mode-lacks-grid', 'Mode 2 does not scan GRID6', `[0x00] ${show(2)}`, (core) =>
      reshape(core, six, { ...six, grids: 5 }),
    ),
    fault('mode-acts-as-next', 'Mode 1 shows what mode 2 should', show(1), (core) => reshape(core, five, six)),
    fault('mode-pair-lost', 'A change from mode 1 to mode 0 keeps the layout of mode 1', `[0x01] ${show(0)}`, (core) =>
      replace(core, 'changeMode', (changeMode, mode) => changeMode(core.mode === five && mode === four ? five : mode)),
    ),
    fault('mode-needs-off', 'A mode command is ignored while the display is on', show(0), (core) =>
      replace(core, 'changeMode', (changeMode, mode) => (core.on ? undefined : changeMode(mode))),
    ),
    ...when(
      part.states.includes('same-mode-inert'),
      fault('same-mode-blanks', 'Repeating the mode switches the display off', `${show(0)} [0x00]`, (core) =>
        setAfter(core, 'modeCommand', { on: false }),
      ),
      level('same-mode-dims', 'Repeating the mode sets the dimmest code', `${show(0)} [0x00]`, (core) =>
        setAfter(core, 'modeCommand', { level: 0 }),
      ),
    ),
    ...when(
      part.states.includes('power-on-mode'),
      faultMaker<TitanCore>('lit', '[0x40]')('power-on-mode', 'It starts in mode 0', `${allSet} ${on()}`, (core) =>
        setAfter(core, 'powerOn', { mode: four }),
      ),
      faultMaker<TitanCore>('lit', '[0x00]; power; [0x40]')(
        'mode-survives-power',
        'The mode is not reset by a power cycle',
        `${allSet} ${on()}`,
        (core) =>
          replace(core, 'powerOn', (powerOn) => {
            const { mode } = core;
            powerOn();
            core.mode = mode;
          }),
      ),
    ),
    ...when(
      part.settled?.['mode.ram'] !== undefined,
      fault('mode-clears-ram', 'A new mode clears RAM', `${allSet} [0x00] ${on()}`, (core) =>
        after(core, 'changeMode', () => core.ram.fill(0)),
      ),
    ),
  ];
}
