import { describe, expect, it } from 'vitest';
import { range } from '../../generators/patterns.ts';
import { effort } from '../../spec/testing/effort.ts';
import { parseWiring } from '../driver/display/wiring-file.ts';
import { presetWiring } from '../driver/display/wiring-map.ts';
import { listVariants } from '../emulator/index.ts';
import { openFixture } from '../fixture/host/testing/open-fixture.ts';
import { loadSpec } from '../node/load-spec.ts';
import { checkByEye } from './check-by-eye.ts';
import { MODULES, type ModuleName, SIX } from './testing/modules.ts';
import { looseBoard, sit } from './testing/sit.ts';
import { clumsy } from './testing/slips.ts';

const NAMES = Object.keys(MODULES) as ModuleName[];
const CLOCK = 'tm1637 clock';
const fileFor = (chip, content) => ({
  ...parseWiring(loadSpec(chip), 'my.json', JSON.stringify(content)),
  isPreset: false,
});
const FOUR_DIGITS = fileFor('tm1637', { digits: ['GRID1', 'GRID2', 'GRID3', 'GRID4'] });
const clockWithout = (isBurnt) => ({
  ...MODULES[CLOCK],
  places: MODULES[CLOCK].places.map((leds, digit) => leds.map((led, bar) => (isBurnt(digit, bar) ? null : led))),
});
const failures = ({ findings }) => findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
const statusOf = ({ rules }, id) => rules.find((rule) => rule.id === id).status;
/** Ends the answers when the pictures that can fail have been judged, since the fingerprint takes most of the time. */
const untilKeys =
  (habit = (answer, _question, _number) => answer) =>
  (answer, question, number) =>
    /hold down/.test(question) ? undefined : habit(answer, question, number);
const answering = (answers) => untilKeys((answer, _, number) => answers[number] ?? answer);

describe('a good chip', () => {
  it.each(effort<ModuleName[]>(['tm1637 six digits'], NAMES))('passes on the %s', async (name) => {
    const { record } = await sit(name);
    expect(record).toMatchObject({ verdict: 'pass', complete: false, findings: [] });
    expect(record.byEye.answers.length).toBeLessThanOrEqual(25);
    expect(record.byEye.keys).toEqual(MODULES[name].keys);
    expect(Object.keys(record.choices).length).toBeGreaterThanOrEqual(5);
    expect(record.fingerprint.filter(({ reading, defaultReading }) => reading && reading !== defaultReading)).toEqual(
      [],
    );
    expect(record.caveats.join()).toContain('A person observed this run, so it is not a certificate');
    const untested = record.rules.filter(({ status }) => status === 'untested');
    expect(untested.map(({ reason }) => reason)).toContain('an eye cannot measure brightness');
  });

  it.each(effort<ModuleName[]>(['tm1637 six digits'], NAMES))(
    'is not failed by the slips of a person at the %s',
    async (name) => {
      for (let seed = 0; seed < effort(3, 25); seed++) {
        const { record } = await sit(name, { level: 'quick', habit: untilKeys(clumsy(seed, 6)) });
        expect(failures(record), `seed ${seed}`).toEqual([]);
      }
    },
  );

  it.runIf(effort(false, true)).each(SIX)(
    'never fails on the %s, whatever its sheet leaves open',
    async (name) => {
      for (const { name: variant, options } of listVariants(MODULES[name].chip)) {
        expect((await sit(name, options)).record.verdict, variant).toBe('pass');
      }
    },
    600_000,
  );

  it('passes no rule about keys or points on a module that has neither', async () => {
    const places = MODULES['vk1q60 four digits'].places.map((leds) => leds.slice(0, 7));
    const { record } = await sit({ chip: 'vk1q60', places, keys: [] }, { level: 'quick' });
    const statuses = ['segments.seven', 'segments.dp-returns', 'keys.no-disturb'].map((id) => statusOf(record, id));
    expect(statuses).toEqual(['pass', 'untested', 'untested']);
  });

  it('is not failed by a person who never types a point, or misjudges brightness', async () => {
    const habit = (answer, question, number) =>
      /brighter/.test(question) ? 'd' : number > 3 ? answer.replaceAll('.', '') : answer;
    const { record } = await sit(CLOCK, { habit: untilKeys(habit), strict: true });
    expect(record.findings).toMatchObject([{ rule: 'brightness.duty', severity: 'note' }]);
    expect(record.caveats.join()).toContain('points were judged no further');
  });
});

describe('the wiring', () => {
  it.each([
    ['tm1637 six digits', ['GRID3', 'GRID2', 'GRID1', 'GRID6', 'GRID5', 'GRID4'], 'SEG1'],
    ['tm1638 QYF', ['SEG8', 'SEG7', 'SEG6', 'SEG5', 'SEG4', 'SEG3', 'SEG2', 'SEG1'], 'GRID1'],
    ['tm1628 panel', ['GRID4', 'GRID3', 'GRID2', 'GRID1'], 'SEG4'],
  ] as const)('of the %s is found, and then followed from a file', async (name, digits, a) => {
    const { wiring } = (await sit(name, { level: 'quick', habit: untilKeys() })).record.byEye;
    expect(wiring).toMatchObject({ digits, segments: { a } });
    const { record } = await sit(name, {
      level: 'quick',
      habit: untilKeys(),
      wiring: fileFor(MODULES[name].chip, wiring),
    });
    expect(record.byEye.answers.filter(({ topic }) => topic === 'wiring')).toHaveLength(2);
    expect(record.caveats).toHaveLength(2);
  });

  it('of a module that needs another layout is found', async () => {
    const places = [1, 2, 3, 4].map((grid) => [1, 2, 3, 4, 5, 12, 13, 14].map((seg) => [grid, seg] as const));
    const { record } = await sit({ chip: 'tm1618', places, keys: [] }, { level: 'quick', habit: untilKeys() });
    expect(record.byEye.wiring.segments).toMatchObject({ g: 'SEG13' });
    expect(record.findings).toEqual([]);
  });

  it('of a preset leaves the order of the digits to be found', async () => {
    const wiring = { ...presetWiring(loadSpec('tm1638'), 'common-anode'), isPreset: true };
    const { record } = await sit('tm1638 QYF', { level: 'quick', habit: untilKeys(), wiring });
    expect(record.caveats.join()).not.toContain('not wired as');
    expect(record.byEye.leds).toHaveLength(64);
  });

  it('in a file that is wrong for the module gives no verdict', async () => {
    const wiring = fileFor('tm1637', { digits: ['GRID4', 'GRID3', 'GRID2', 'GRID1'] });
    const { record } = await sit(CLOCK, { wiring, level: 'quick', habit: untilKeys() });
    expect(record.findings).toEqual([]);
    expect(record.caveats.join()).toContain('not wired as my.json');
  });

  it.each([undefined, FOUR_DIGITS])('does not make a failure of a burnt LED, case %#', async (wiring) => {
    for (const bar of effort([6], [0, 1, 2, 3, 4, 5, 6])) {
      const module = clockWithout((digit, at) => digit === 1 && at === bar);
      const { record } = await sit(module, { wiring, level: 'quick', habit: untilKeys() });
      expect(record.findings).toEqual([]);
      expect(record.caveats.join()).toMatch(/should show "8888" and was read as "8[^8]88".* burnt out/);
    }
  });

  it.each([undefined, FOUR_DIGITS])('nor of one that the first answer overlooks, case %#', async (wiring) => {
    for (const bar of effort([3], [0, 1, 2, 3, 4, 5, 6])) {
      const module = clockWithout((digit, at) => digit === 0 && at === bar);
      const { record } = await sit(module, { wiring, level: 'quick', habit: answering({ 1: '8888' }) });
      expect(record.findings).toEqual([]);
      expect(record.caveats.join()).toMatch(/digit or row 1 showed/);
    }
  });

  it.each([
    ['a preset', { ...presetWiring(loadSpec('tm1618')), isPreset: true }],
    ['a file with other bars', fileFor('tm1618', { digits: ['GRID1', 'GRID2', 'GRID3', 'GRID4', 'GRID5', 'GRID6'] })],
  ])('given as %s does not fail a module that needs another layout', async (_, wiring) => {
    const places = [1, 2, 3, 4].map((grid) => [1, 2, 3, 4, 12, 13, 14].map((seg) => [grid, seg] as const));
    const { record } = await sit({ chip: 'tm1618', places, keys: [] }, { wiring, level: 'quick', habit: untilKeys() });
    expect([record.findings, record.byEye.leds.length]).toEqual([[], 28]);
  });

  it('leaves out a digit for which ? is typed, and judges the rest', async () => {
    const habit = untilKeys((answer) => answer.replace(/^(\w\.?)[\w#](?=.*[\d_].*[\d_])/, '$1?'));
    const module = clockWithout((digit, at) => digit === 1 && at === 6);
    const { record } = await sit(module, { wiring: FOUR_DIGITS, level: 'quick', habit });
    expect([record.findings, record.byEye.leds.length, record.caveats.length]).toEqual([[], 21, 2]);
  });

  it.each(['segment-dead', 'grid-dead'])('in a file makes a failure of %s', async (fault) => {
    const options = { faults: [fault], level: 'quick', bail: true, habit: untilKeys() } as const;
    const wiring = fileFor('tm1637', { digits: [3, 2, 1, 6, 5, 4].map((grid) => `GRID${grid}`) });
    expect(failures((await sit('tm1637 six digits', options)).record)).toEqual([]);
    expect(failures((await sit('tm1637 six digits', { ...options, wiring })).record)).toEqual(['ram.map']);
  });

  it('is not guessed for a matrix whose columns start at another pin', async () => {
    const places = [1, 2, 3, 4].map((grid) => [2, 3, 4, 5, 6, 7].map((seg) => [grid, seg] as const));
    const { record } = await sit({ chip: 'tm1616', isMatrix: true, places, keys: [] });
    expect(record).toMatchObject({ verdict: 'error', findings: [] });
  });

  it('cannot be found on a module that stays dark', async () => {
    const { record } = await sit({ chip: 'tm1638', places: [[null]], keys: [] });
    expect(record.error.message).toMatch(/^no LED was seen to light/);
  });
});

describe('a wire that comes off', () => {
  const cases = [
    [CLOCK, 1],
    [CLOCK, 4],
    ['vk1624 seven digits', 4],
    ['vk1q60 four digits', /hold down/],
    ['tm1638 LED&KEY', /press each key/],
  ] as const;
  const everyCase = SIX.flatMap((name) => range(23, 1).map((number) => [name, number] as const));

  it.each(effort<readonly (readonly [ModuleName, number | RegExp])[]>(cases, everyCase))(
    'the %s at question %s fails no chip',
    async (name, when) => {
      let isOff = false;
      const habit = (answer, question, number) => {
        isOff ||= typeof when === 'number' ? number === when : when.test(question);
        return answer;
      };
      const { record } = await sit(name, { level: 'quick', habit, board: looseBoard(name, () => isOff) });
      expect(failures(record)).toEqual([]);
      if (typeof when === 'number' && when <= 4) expect(record.verdict).toBe('error');
    },
  );
});

describe('an answer', () => {
  it('that is wrong is asked again, and a right one then clears it', async () => {
    const { record } = await sit(CLOCK, { habit: answering({ 4: '9999' }) });
    expect(record.byEye.answers.slice(3, 5).map(({ topic }) => topic)).toEqual(['single-writes', 'single-writes']);
    expect(record.findings).toEqual([]);
  });

  it('that is wrong twice, but not when the stream is sent again, gives no failure', async () => {
    const { record } = await sit(CLOCK, { habit: answering({ 4: '9999', 5: '9999' }) });
    expect(record.findings).toEqual([]);
    expect(record.caveats.join()).toContain('Check for a loose wire');
  });

  it('cannot be given by Enter, nor by a word, and neither costs a question', async () => {
    const refused = ['', '  ', 'y', 'yes', '123'];
    const { record, transcript } = await sit(CLOCK, {
      habit: untilKeys((answer, _, number) => (number === 4 ? (refused.shift() ?? answer) : answer)),
    });
    expect(transcript.filter((line) => line.endsWith('Type ? if you cannot tell.'))).toHaveLength(5);
    expect(record.byEye.answers.filter(({ topic }) => topic === 'single-writes')).toHaveLength(1);
    expect((await sit(CLOCK, { habit: () => '' })).record.error.message).toMatch(/^20 lines in a row/);
  });

  it('about bars cannot be given by Enter or a comma', async () => {
    const refused = ['', ',', 'yes'];
    const { transcript } = await sit('tm1628 panel', {
      habit: (answer, question) => (/Which bars/.test(question) ? refused.shift() : answer),
    });
    expect(transcript.filter((line) => /lit bars.* Type \? if you cannot tell/.test(line))).toHaveLength(3);
  });

  it('of "cannot tell" leaves the rule untested, and passes nothing', async () => {
    // A chip that the first probe upsets spares the test the rest of the fingerprint.
    const some = await sit('vk1624 seven digits', {
      readings: { 'command.dont-care': 'hostile' },
      habit: (answer, _, number) => (number === 6 ? '?' : answer),
    });
    expect(some.record.verdict).toBe('pass');
    expect(some.record.rules.find(({ id }) => id === 'display.off').reason).toBe('the person could not tell');
    const all = await sit('vk1624 seven digits', { habit: (answer, _, number) => (number > 3 ? '?' : answer) });
    expect(all.record).toMatchObject({ verdict: 'error', choices: {} });
  });
});

describe('a faulty chip', () => {
  it.each([
    [CLOCK, 'no-increment', 'address.auto-increment'],
    [CLOCK, 'off-ignored', 'display.off'],
    [CLOCK, 'stuck-high', 'ram.map'],
    [CLOCK, 'wears-out', 'ram.map'],
    [CLOCK, 'aliased-down', 'ram.map'],
    [CLOCK, 'full-column-drops', 'ram.map'],
    [CLOCK, 'ack-missing-0xff', 'bus.ack'],
    ['tm1638 QYF', 'cut-byte-kept', 'frame.cut-byte'],
    ['tm1638 LED&KEY', 'idle-clears-ram', 'ram.retention'],
    ['tm1638 LED&KEY', 'release-missed', 'keys.release'],
    ['tm1638 LED&KEY', 'read-pointer-kept', 'keys.single'],
    ['vk1624 seven digits', 'mode-keeps-on', 'mode.change-blanks'],
    ['vk16d32aq matrix', 'answers-0x86', 'bus.foreign-address'],
    ['vk1q60 four digits', 'key-code-bit-2', 'keys.single'],
    ['vk1q60 four digits', 'seven-segment-drops-dp', 'segments.dp-returns'],
    ['vk1q60 four digits', 'seven-segment-erases-dp', 'segments.dp-returns'],
    ['vk1q60 four digits', 'coupled-up', 'ram.map'],
    ['vk1q60 four digits', 'cell-leaks-low', 'ram.retention'],
    ['vk1q60 four digits', 'read-flips-bit', 'keys.no-disturb'],
    [CLOCK, 'read-blocks-writes', 'ram.map'],
    ['vk1q60 four digits', 'sleep-stays-lit', 'sleep.dark'],
  ] as const)('on the %s with %s fails %s', async (name, fault, rule) => {
    const { record } = await sit(name, { faults: [fault], bail: true });
    expect(record.verdict).toBe('fail');
    expect(failures(record)).toContain(rule);
    expect(statusOf(record, rule)).toBe('fail');
  });

  it('is shown with no point that was not judged', async () => {
    const { record } = await sit('tm1637 six digits', { faults: ['wears-out'], bail: true });
    expect(record.findings[0].message).toMatch(/should show "[\d_]+"\. It was read as "[\w#]+"\.$/);
  });

  it('has one fault filed under one rule', async () => {
    const { record } = await sit(CLOCK, { faults: ['no-increment', 'idle-clears-ram'], habit: untilKeys() });
    expect(failures(record)).toEqual(['address.auto-increment', 'ram.retention']);
  });

  it('gets only a note for a key that is never read, as its switch may be the cause', async () => {
    let isSwept = false;
    const habit = (answer, question) => {
      if (isSwept) return undefined;
      isSwept = /press each key/.test(question);
      return answer;
    };
    const { record } = await sit('tm1638 LED&KEY', { faults: ['key-line-dead'], level: 'quick', habit });
    expect(record.findings).toMatchObject([
      { severity: 'note', message: expect.stringMatching(/^8 keys were pressed, and 7 read/) },
    ]);
  });
});

it('switches the socket off when the board is the fixture', async () => {
  const { dut, spec, simulation } = await openFixture('tm1616', {});
  let wasOn = false;
  const answer = async () => {
    wasOn = simulation.socket.isOn;
    return undefined;
  };
  await checkByEye(spec, { dut, observer: { tell() {}, answer } });
  expect([wasOn, simulation.socket.isOn]).toEqual([true, false]);
});

describe('the fingerprint', () => {
  it.each([
    [
      'tm1637 six digits',
      { 'burst.past-end': 'wraps', 'fixed.extra-bytes': 'first-wins', 'keys.while-off': 'not-scanned' },
    ],
    ['vk1624 seven digits', { 'command.extra-bytes': 'commands' }],
    ['vk16d32aq matrix', { 'shutdown.state': 'lost', 'bus.read': 'acknowledged' }],
  ] as const)('on the %s names the readings of a clone', async (name, readings) => {
    expect((await sit(name, { readings })).record).toMatchObject({ verdict: 'pass', choices: readings });
  });

  it('stops at a stimulus that upsets the chip, which still passes', async () => {
    const { record } = await sit('vk1624 seven digits', { readings: { 'command.dont-care': 'hostile' } });
    expect(record).toMatchObject({ verdict: 'pass', choices: {} });
    expect(record.caveats.join()).toMatch(/At one or more of command.dont-care.* fits no listed reading/);
  });
});
