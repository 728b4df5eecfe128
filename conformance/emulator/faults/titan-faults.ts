import { after, replace, volatile } from '../alter.ts';
import type { TitanCore } from '../cores/titan-core.ts';
import type { TitanPart } from '../parts/part.ts';
import { sitesOf } from './cells.ts';
import { corruptWrites, dropWrites, setAfter } from './effects.ts';
import { type Fault, faultMaker, type Install, when } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

function dataActsAsCommand(value: number): Install<TitanCore> {
  return (core) => replace(core, 'data', (data, given) => (given === value ? core.command(given) : data(given)));
}

/** Faults in the data, control and address commands. */
export function titanFaults(part: TitanPart): Fault<TitanCore>[] {
  const { setUp, blank, write, fill, on, press, read } = stimulusOf(part);
  const { first, second, middle, last } = sitesOf(part);
  const fault = faultMaker<TitanCore>('lit', blank);
  const key = faultMaker<TitanCore>('key', blank);
  const burst = write(first, 0x01, 0x02, 0x04);
  const sweep = fill(0x15);
  const lastKey = part.keys.at(-1)?.name ?? '';
  return [
    fault(
      'data-acts-as-control',
      'The data byte 0x83 acts as a command',
      `${write(first, 0x01)} ${write(second, 0x83)}`,
      dataActsAsCommand(0x83),
    ),
    fault('data-acts-as-setting', 'The data byte 0x44 acts as a command', write(first, 0x44), dataActsAsCommand(0x44)),
    fault('data-acts-as-address', 'The data byte 0xC2 acts as a command', write(first, 0xc2), dataActsAsCommand(0xc2)),
    fault(
      'address-misread',
      `The address command for ${byte(last)} selects ${byte(middle)}`,
      write(last, 0x01),
      (core) =>
        replace(core, 'addressCommand', (select, given) => select(given === (0xc0 | last) ? 0xc0 | middle : given)),
    ),
    fault('fixed-sticks', 'Fixed addressing cannot be left', `[0x44] [0x40] ${burst}`, (core) =>
      replace(core, 'dataCommand', (set, given) => set(core.fixed ? given | 0x04 : given)),
    ),
    fault(
      'fixed-misses-cell',
      `Fixed addressing cannot write ${byte(middle)}`,
      `[0x44] ${write(middle, 0x01)}`,
      dropWrites((core, address) => core.fixed && address === middle),
    ),
    fault(
      'fixed-cell-value',
      `With fixed addressing, ${byte(second)} keeps 0x39 as 0x38`,
      `[0x44] ${write(second, 0x39)}`,
      corruptWrites((core, address, value) => (core.fixed && address === second && value === 0x39 ? 0x38 : value)),
    ),
    fault('setting-lasts-one-frame', 'Each data command allows only one frame of data', write(first, 0x01), (core) => {
      const state = volatile(core, { spent: false });
      after(core, 'dataCommand', () => {
        state.spent = false;
      });
      after(core, 'close', () => {
        if (core.after === 'address') state.spent = true;
      });
      replace(core, 'store', (store, address, value) => (state.spent ? undefined : store(address, value)));
    }),
    fault(
      'control-fixes-address',
      'A control command selects fixed addressing',
      burst,
      setAfter('controlCommand', { fixed: true }),
    ),
    fault(
      'setting-switches-off',
      'The data command 0x44 switches the display off',
      `${write(first, 0x01)} [0x44]`,
      (core) =>
        after(core, 'dataCommand', (given) => {
          if (given === 0x44) core.on = false;
        }),
    ),
    fault(
      'off-needs-zero',
      'Of the commands that switch off, only 0x80 works',
      `${write(first, 0x01)} [0x87]`,
      (core) =>
        replace(core, 'controlCommand', (control, given) => control(core.on && given !== 0x80 ? given | 0x08 : given)),
    ),
    ...when(
      part.modes.length > 0,
      fault(
        'mode-fixes-address',
        'A mode command selects fixed addressing',
        `[0x00] ${on()} ${sweep}`,
        setAfter('modeCommand', { fixed: true }),
      ),
    ),
    ...when(
      part.settled?.['power.data-setting'] !== undefined,
      faultMaker<TitanCore>('lit', '')(
        'power-on-fixed',
        'It starts with fixed addressing',
        `${sweep} ${on()}`,
        setAfter('powerOn', { fixed: true }),
      ),
    ),
    ...when(
      part.keys.length > 0,
      faultMaker<TitanCore>('lit', setUp)(
        'read-blocks-writes',
        'After a key read, not even a data command brings writing back',
        `${on()} ${sweep} ${read} ${write(first, 0x01)}`,
        (core) => {
          const state = volatile(core, { read: false });
          after(core, 'beginRead', () => {
            state.read = true;
          });
          replace(core, 'store', (store, address, value) => (state.read ? undefined : store(address, value)));
        },
      ),
    ),
    ...when(
      part.keyBytes > 1,
      key('key-bytes-reversed', 'The key bytes come last first', press(lastKey), (core) =>
        after(core, 'latchKeys', () => core.keyBytes.reverse()),
      ),
      key('read-clears-keys', 'A held key is reported to one read only', `${press(lastKey)} ${read}`, (core) =>
        after(core, 'close', () => {
          if (core.first === 0x42 && core.count > 0) core.keyBytes.fill(0);
        }),
      ),
      key(
        'read-pointer-kept',
        'A read carries on from where a short one stopped',
        `${press(lastKey)} [0x42 r] ${read}`,
        (core) => {
          after(core, 'powerOn', () => {
            core.keyBytesSent = 0;
          });
          replace(core, 'beginRead', () => {
            core.keyBytesSent %= part.keyBytes;
          });
        },
      ),
    ),
  ];
}
