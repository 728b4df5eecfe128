import type { RuleResult } from '../record/base-record.ts';
import type { ChipFinding, ChipRecord } from '../record/chip-record.ts';
import type { DriverFinding, DriverRecord } from '../record/driver-record.ts';
import type { FirmwareRecord, FirmwareRun } from '../record/firmware-record.ts';

export function rule(id: string, changes: Partial<RuleResult> = {}): RuleResult {
  return {
    id,
    status: 'pass',
    grade: 'required',
    kind: 'functional',
    statement: `The statement of ${id}`,
    zh: `${id} 的说明`,
    citations: ['VK1624 Rev 1.3, 9.1'],
    exercised: 40,
    observed: 31,
    ...changes,
  };
}

export function finding(changes: Partial<ChipFinding> = {}): ChipFinding {
  return {
    rule: 'mode.change-blanks',
    severity: 'error',
    message: 'expected dark, observed GRID1 SEG1 lit',
    signature: 'stays lit',
    stream: '[0xC0 0x01] [0x88] [0x00]; look',
    divergence: { request: 3, kind: 'lit', expected: [0, 0], known: [0xf, 0x7], observed: [1, 0] },
    minimal: true,
    replay: 'segcheck replay vk1624 failures/mode.change-blanks.stream',
    ...changes,
  };
}

const BASE = {
  format: 1,
  tool: { name: 'segcheck', version: '0.1.0' },
  chip: 'vk1624',
  spec: {
    title: 'VK1624',
    hash: 'ab'.repeat(32),
    provisional: false,
    segments: ['SEG1', 'SEG2', 'SEG3', 'SEG4', null, 'SEG6'],
    bus: { wires: 3, order: 'lsb', ack: false },
    errata: [{ id: 'two-sheets', statement: 'The sheets disagree', zh: '两份手册不一致', citations: ['Rev 1.3, 5'] }],
    electrical: ['Supply voltage: 3 to 5.5 V'],
  },
  verdict: 'pass',
  complete: true,
  strict: false,
  startedAt: '2026-03-01T10:00:00.000Z',
  finishedAt: '2026-03-01T10:00:02.500Z',
  caveats: [],
} as const;

export function chipRecord(changes: Partial<ChipRecord> = {}): ChipRecord {
  return {
    ...BASE,
    command: 'check',
    device: { name: 'my-clone', transport: 'exec', address: 'exec:./clone', capabilities: ['look'], resolution: 0.02 },
    level: 'standard',
    seed: 4711,
    suite: '1',
    rules: [rule('ram.mapping'), rule('mode.change-blanks')],
    findings: [],
    choices: { 'burst.past-end': 'dropped' },
    fingerprint: [
      {
        point: 'burst.past-end',
        grade: 'open',
        statement: 'A burst runs past the last cell',
        zh: '连续写入超过末地址',
        reading: 'dropped',
        defaultReading: 'dropped',
        detail: 'The extra bytes are dropped',
      },
    ],
    brightness: {
      unit: 'duty',
      points: [
        { code: 0, observed: 0.0625, min: 0.03125, max: 0.09375, grade: 'required' },
        { code: 1, observed: 0.125, min: 0.09375, max: 0.15625, grade: 'required' },
      ],
    },
    coverage: [
      { command: 'display', state: 'mode=0', count: 12 },
      { command: 'display', state: 'mode=1', count: 0 },
    ],
    stats: { busBytes: 9000, benchSeconds: 171.5, streams: 200, observations: 3000 },
    ...changes,
  };
}

/** A record that fails `mode.change-blanks`, once for each finding. */
export function failingRecord(findings = [finding()], changes: Partial<ChipRecord> = {}): ChipRecord {
  const rules = [rule('ram.mapping'), rule('mode.change-blanks', { status: 'fail' })];
  return chipRecord({ verdict: 'fail', rules, findings, ...changes });
}

export function driverFinding(changes: Partial<DriverFinding> = {}): DriverFinding {
  return {
    rule: 'address.out-of-range',
    severity: 'error',
    message: 'address 0x0E is past the last cell',
    signature: 'address 0x0E',
    count: 3,
    first: { timeNs: 1_250_000, frame: 0 },
    stream: '[0xCE 0x7F]',
    citations: ['VK1624 Rev 1.3, 9.3'],
    advice: 'Write to 0xC0..0xCD only.',
    ...changes,
  };
}

export function driverRecord(changes: Partial<DriverRecord> = {}): DriverRecord {
  const digits = [
    { lit: 0x06, unknown: 0 },
    { lit: 0, unknown: 0xff },
  ];
  const picture = { lit: [0x06, 0], unknown: [0, 0x2f], digits, text: '1?', on: true, brightness: 7 };
  return {
    ...BASE,
    command: 'trace',
    source: { name: 'boot.vcd', format: 'VCD', pins: { CLK: 'D0', DIO: 'D1' }, resolutionNs: 10, durationNs: 5e6 },
    rules: [rule('address.out-of-range'), rule('timing.clock-low', { kind: 'timing' })],
    findings: [],
    frames: [{ startNs: 1_250_000, bytes: [0xc0, 0x06], meaning: 'write 1 byte at 0x00' }],
    framesCapped: false,
    final: { ram: [6, null], on: true, brightness: 7 },
    display: { wiring: 'common-cathode', final: picture, history: [{ ...picture, timeNs: 2e6 }], historyCapped: false },
    timing: [{ rule: 'timing.clock-low', limitNs: 400, worstNs: 1000, uncertaintyNs: 10, outcome: 'met' }],
    leanedOn: [],
    stats: { edges: 70, frames: 1, chipFrames: 1, busBytes: 2 },
    ...changes,
  };
}

export function firmwareRecord(run: Partial<FirmwareRun> = {}, changes: Partial<DriverRecord> = {}): FirmwareRecord {
  const firmware: FirmwareRun = {
    board: 'Arduino Uno',
    clockHz: 16e6,
    hash: 'cd'.repeat(32),
    pinsFrom: 'activity',
    synthesised: [],
    stop: { reason: 'quiet', timeNs: 2e9 },
    serial: 'ready\n',
    serialCapped: false,
    ...run,
  };
  return { ...driverRecord(changes), command: 'firmware', firmware };
}

/** One sample of a lot, with the reading that it showed. */
export function sampleRecord(sample: string, reading = 'dropped', changes: Partial<ChipRecord> = {}): ChipRecord {
  return chipRecord({ command: 'certify', labels: { sample }, choices: { 'burst.past-end': reading }, ...changes });
}

export const WAIVER = { rule: 'mode.change-blanks', signature: 'stays lit', reason: 'fixed in rev B' };

/** Markup of every format, with terminal escapes and a direction override. */
const MARKUP =
  '<img src=x onerror=alert(1)></title></style>]]>&amp;&foo;"\'|`\n```\n# [a](b) @all \x1b[2J\x00\u202e\uffff\ud800';

/** Records of each kind, with `MARKUP` in every text that comes from outside. */
export function markupRecords(): [ChipRecord, FirmwareRecord] {
  const text = MARKUP;
  const device = { name: text, transport: 'exec', address: text, capabilities: [text], resolution: 0.02 };
  const stale = { rule: text, signature: text, reason: text, state: 'stale' } as const;
  const shared = {
    labels: { vendor: text, part: text, lot: text, sample: text, operator: text },
    complete: false,
    error: { message: text, lastRequest: text, stderr: text },
    caveats: [text],
    waivers: [stale],
    baseline: {
      startedAt: text,
      specChanged: true,
      changes: [
        { kind: 'reading', subject: text, detail: text, regression: false },
        { kind: 'new-failure', subject: 'mode.change-blanks', detail: text, regression: true },
      ],
    },
  } as const;
  const found = { message: text, signature: text, stream: text };
  return [
    failingRecord([finding({ ...found, replay: text, extent: text })], { ...shared, device, against: device }),
    firmwareRecord(
      {
        serial: text,
        scenario: {
          name: text,
          checks: [{ line: 1, timeNs: 1, subject: 'serial', expected: text, observed: text, passed: false }],
        },
        sweep: [{ key: 'KS1+K0', printed: [text], display: text, sameAs: [] }],
      },
      {
        ...shared,
        source: { name: text, format: 'Intel HEX', pins: { CLK: text }, resolutionNs: 1, durationNs: 1 },
        verdict: 'error',
        rules: [rule('address.out-of-range', { status: 'waived' })],
        findings: [driverFinding({ ...found, waived: text })],
        waivers: [stale, { ...stale, rule: 'address.out-of-range', state: 'applied' }],
      },
    ),
  ];
}
