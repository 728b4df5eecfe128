import { after, replace, volatile } from '../alter.ts';
import type { TitanCore } from '../cores/titan-core.ts';
import type { TitanPart } from '../parts/part.ts';
import { corruptWrites, dropWrites, setAfter } from './effects.ts';
import { type Fault, faultMaker, when } from './fault.ts';
import { byte, stimulusOf } from './stimulus.ts';

/** Faults in the data, control and address commands. */
export function titanFaults(part: TitanPart): Fault<TitanCore>[] {
  const { setUp, blank, oneLed, write, fill, on, press, read, first, second, middle, last } = stimulusOf(part);
  const fault = faultMaker<TitanCore>('lit', blank);
  const key = faultMaker<TitanCore>('key', blank);
  const fresh = faultMaker<TitanCore>('lit', '');
  const burst = write(first, 0x01, 0x02, 0x04);
  const sweep = fill(0x15);
  const lastKey = part.keys.at(-1)?.name ?? '';
  const dataActsAs = (command: string, value: number, traffic = write(first, value)): Fault<TitanCore> =>
    fault(`data-acts-as-${command}`, `The data byte ${byte(value)} acts as a command`, traffic, (core) =>
      replace(core, 'data', (data, given) => (given === value ? core.command(given) : data(given))),
    );
  return [
    dataActsAs('control', 0x83, `${oneLed} ${write(second, 0x83)}`),
    dataActsAs('setting', 0x44),
    dataActsAs('address', 0xc2),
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
      (core) => dropWrites(core, (address) => core.fixed && address === middle),
    ),
    fault(
      'fixed-cell-value',
      `With fixed addressing, ${byte(second)} keeps 0x39 as 0x38`,
      `[0x44] ${write(second, 0x39)}`,
      (core) =>
        corruptWrites(core, (value, address) => (core.fixed && address === second && value === 0x39 ? 0x38 : value)),
    ),
    fault('setting-lasts-one-frame', 'Each data command allows only one frame of data', oneLed, (core) => {
      const state = volatile(core, { spent: false }, 'dataCommand');
      after(core, 'close', () => {
        if (core.after === 'address') state.spent = true;
      });
      dropWrites(core, () => state.spent);
    }),
    fault('control-fixes-address', 'A control command selects fixed addressing', burst, (core) =>
      setAfter(core, 'controlCommand', { fixed: true }),
    ),
    fault('setting-switches-off', 'The data command 0x44 switches the display off', `${oneLed} [0x44]`, (core) =>
      setAfter(core, 'dataCommand', { on: false }, (given) => given === 0x44),
    ),
    fault('off-needs-zero', 'Of the commands that switch off, only 0x80 works', `${oneLed} [0x87]`, (core) =>
      replace(core, 'controlCommand', (control, given) => control(core.on && given !== 0x80 ? given | 0x08 : given)),
    ),
    ...when(
      part.modes.length > 0,
      fault('mode-fixes-address', 'A mode command selects fixed addressing', `[0x00] ${on()} ${sweep}`, (core) =>
        setAfter(core, 'modeCommand', { fixed: true }),
      ),
    ),
    ...when(
      part.settled?.['power.data-setting'] !== undefined,
      fresh('power-on-fixed', 'It starts with fixed addressing', `${sweep} ${on()}`, (core) =>
        setAfter(core, 'powerOn', { fixed: true }),
      ),
    ),
    ...when(
      part.keys.length > 0,
      faultMaker<TitanCore>('lit', setUp)(
        'read-blocks-writes',
        'After a key read, not even a data command brings writing back',
        `${on()} ${sweep} ${read} ${oneLed}`,
        (core) => {
          const state = volatile(core, { read: false });
          after(core, 'beginRead', () => Object.assign(state, { read: true }));
          dropWrites(core, () => state.read);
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
          setAfter(core, 'powerOn', { keyBytesSent: 0 });
          replace(core, 'beginRead', () => {
            core.keyBytesSent %= part.keyBytes;
          });
        },
      ),
    ),
  ];
}
