import type { Severity } from '../../../reports/record/base-record.ts';
import { type ChipSpec, citationsOf, type Trigger } from '../../../spec/chip-spec.ts';
import { type TimingRuleId, timingRulesOf } from '../../../spec/timing-rules.ts';

export interface DriverRule {
  readonly id: string;
  readonly severity: Severity;
  readonly kind: 'functional' | 'timing';
  readonly statement: string;
  readonly zh: string;
  /** What to change in a driver that breaks it. */
  readonly advice: string;
  readonly citations: readonly string[];
  /** The points that a frame which breaks it may lean on. */
  readonly points: readonly string[];
}

interface Wording extends Pick<DriverRule, 'severity' | 'statement' | 'zh' | 'advice'> {
  readonly kind?: 'timing';
  /** The events that break it. */
  readonly events?: readonly Trigger['on'][];
  /** The chip's rule whose citations serve where no point has any. Default: its limits on the clock. */
  readonly citedBy?: string;
  readonly appliesTo?: (spec: ChipSpec) => boolean;
}

const RULES: Readonly<Record<string, Wording>> = {
  'frame.too-long': {
    severity: 'error',
    statement: 'A frame holds no more bytes than its command takes',
    zh: '一帧的字节数不超过其命令所允许的数量',
    advice: 'Give each command a frame of its own.',
    events: ['overrun', 'fixed-burst', 'extra-bytes', 'extra-read'],
    citedBy: 'address.auto-increment',
  },
  'address.out-of-range': {
    severity: 'error',
    statement: 'Every address lies inside the RAM',
    zh: '地址不超出显示RAM的范围',
    advice: 'Check the bounds of the loop that writes the RAM, and that the driver is meant for this chip.',
    citedBy: 'ram.map',
  },
  'command.forbidden': {
    severity: 'error',
    statement: 'No forbidden or test command is sent',
    zh: '不发送被禁止的命令或测试命令',
    advice: 'Remove this command, or check the constants that it is built from.',
    citedBy: 'ram.data-not-command',
  },
  'sequence.asleep': {
    severity: 'error',
    statement: 'The chip is woken before it is written to',
    zh: '先唤醒芯片，再写入',
    advice: 'First wake the chip with its display off; then write, and switch the display on.',
    citedBy: 'display.on',
    appliesTo: (spec) => pointsOf(spec, 'sequence.asleep', []).length > 0,
  },
  'bus.no-ack': {
    severity: 'error',
    statement: 'Every valid command is acknowledged',
    zh: '每条有效命令均得到应答',
    advice: "Check the chip's power and wiring, wait out its reset time, and release the data line in the ACK slot.",
    citedBy: 'bus.ack',
    appliesTo: (spec) => spec['x-bus'].ack,
  },
  'bus.contention': {
    severity: 'error',
    kind: 'timing',
    statement: 'The host never drives the data line high while the chip pulls it low',
    zh: '芯片拉低数据线时，主机不得将其驱动为高电平',
    advice: 'Never drive the data line high: make the pin an input for a 1.',
    citedBy: 'bus.ack',
  },
  'bus.early-sample': {
    severity: 'error',
    kind: 'timing',
    statement: 'The host takes each key bit at or after the rising clock edge',
    zh: '主机在时钟上升沿或其后读取按键位',
    advice: 'Raise the clock first, then read the data pin.',
    citedBy: 'keys.single',
  },
  'bus.stray-stop': {
    severity: 'error',
    kind: 'timing',
    statement: "No STOP comes between a byte's eighth clock and its ACK",
    zh: '字节的第八个时钟与应答位之间不出现停止条件',
    advice: 'Keep the last bit on the data line until the eighth clock has fallen, and only then let go.',
    citedBy: 'bus.ack',
    appliesTo: (spec) => spec['x-bus'].ack,
  },
  'bus.glitch': {
    severity: 'error',
    kind: 'timing',
    statement: 'No spike on the lines damages a frame',
    zh: '信号线上没有破坏帧的毛刺',
    advice: 'Shorten the wires, and keep them apart from those that switch current.',
  },
  'bus.slow-edges': {
    severity: 'warning',
    kind: 'timing',
    statement: 'A line that is let go reads high in time',
    zh: '信号线释放后及时升为高电平',
    advice:
      "Wait longer after each edge: modules with 10 nF on the bus need 100 µs. Or remove the module's two bus capacitors.",
  },
  'keys.impossible': {
    severity: 'warning',
    statement: 'Every key byte is one that the chip can send',
    zh: '读到的键值均为芯片可能发出的值',
    advice: 'Slow the key read down, so that each bit has time to rise through the pull-up.',
    citedBy: 'keys.single',
    appliesTo: (spec) => spec['x-keys'] !== undefined,
  },
  'ram.unscanned': {
    severity: 'warning',
    statement: 'LEDs are set only on grids that the mode scans',
    zh: '只在当前模式所扫描的位上置位LED',
    advice: 'Select a mode that scans those grids.',
    citedBy: 'ram.map',
    appliesTo: (spec) => spec['x-display'].layoutBy !== undefined,
  },
  'command.undefined': {
    severity: 'warning',
    statement: 'Every command is one that the datasheet lists',
    zh: '所有命令均为手册中列出的命令',
    advice: 'Send only listed commands: what this one does can differ from one clone to the next.',
    citedBy: 'ram.data-not-command',
  },
  'frame.cut-byte': {
    severity: 'warning',
    statement: 'A frame holds only whole bytes',
    zh: '一帧只包含完整的字节',
    advice:
      'Send eight clocks for each byte, and leave the clock alone between the last byte and the end of the frame.',
    events: ['cut-byte'],
    citedBy: 'frame.cut-byte',
  },
  'frame.unclosed': {
    severity: 'warning',
    statement: 'Every frame is closed',
    zh: '每一帧都正常结束',
    advice: 'End each frame: raise STB, or on a two-wire bus send a STOP.',
    events: ['repeated-start'],
    citedBy: 'bus.deselected',
  },
  'ram.shown-unwritten': {
    severity: 'warning',
    statement: 'Every scanned cell is written before the display is on',
    zh: '开显示之前先写入所有被扫描的单元',
    advice: 'Clear the whole RAM before switching the display on: it holds anything at power-on.',
    citedBy: 'ram.map',
  },
  'ram.unused-bits': {
    severity: 'warning',
    statement: 'RAM bits that have no pin are written as 0',
    zh: '没有对应管脚的RAM位写0',
    advice: 'Check how the driver lays digits out in the RAM, and write 0 to the bits that have no pin.',
    citedBy: 'ram.map',
  },
};

const TIMING_ADVICE: Readonly<Record<TimingRuleId, string>> = {
  'timing.clock-low': 'Wait longer between lowering the clock and raising it.',
  'timing.clock-high': 'Wait longer between raising the clock and lowering it.',
  'timing.clock-rate': 'Slow the clock down.',
  'timing.setup': 'Set the data line, wait, and only then raise the clock.',
  'timing.hold': 'Change the data line only after the clock has fallen.',
  'timing.strobe-high': 'Wait after raising STB, before the next frame.',
  'timing.clock-to-strobe': 'Wait after the last bit, before raising STB.',
  'timing.read-wait': 'Wait after the read command, before clocking in the first bit.',
  'timing.start-setup': 'Wait after raising the clock, before the START.',
  'timing.start-hold': 'Wait after the START, before lowering the clock.',
  'timing.stop-setup': 'Wait after raising the clock, before the STOP.',
  'timing.bus-free': 'Wait after each STOP, before the next START.',
  'timing.power-on': 'Wait at start-up, before the first frame.',
};

/** The rules that a driver of this chip must keep. */
export function driverRulesOf(spec: ChipSpec): DriverRule[] {
  const functional = Object.entries(RULES)
    .filter(([, { appliesTo }]) => appliesTo?.(spec) ?? true)
    .map(([id, { severity, kind, statement, zh, advice, events = [], citedBy }]): DriverRule => {
      const points = pointsOf(spec, id, events);
      const rule =
        citedBy === undefined ? clockLimitOf(spec) : (spec['x-rules'][citedBy] ?? spec['x-rules']['bus.deselected']);
      const citations = points.length > 0 ? citationsOfPoints(spec, points) : citationsOf(spec, rule?.cites ?? []);
      return { id, severity, kind: kind ?? 'functional', statement, zh, advice, citations, points };
    });
  const timing = timingRulesOf(spec).map(({ id, borrowed, statement, zh, citations }): DriverRule => {
    const severity = borrowed ? 'warning' : 'error';
    return { id, severity, kind: 'timing', statement, zh, advice: TIMING_ADVICE[id], citations, points: [] };
  });
  return [...functional, ...timing];
}

export function citationsOfPoints(spec: ChipSpec, points: readonly string[]): string[] {
  return [...new Set(points.flatMap((id) => citationsOf(spec, spec['x-points'][id]?.cites ?? [])))];
}

function clockLimitOf({ 'x-timing': limits }: ChipSpec): ChipSpec['x-timing'][TimingRuleId] {
  return limits['timing.clock-high'] ?? limits['timing.clock-rate'];
}

function pointsOf(spec: ChipSpec, rule: string, events: readonly Trigger['on'][]): string[] {
  const breaksRule = ({ on, host, commands = [] }: Trigger): boolean =>
    host === rule || events.includes(on) || commands.some((name) => spec['x-irregular']?.[name]?.host === rule);
  return Object.entries(spec['x-points']).flatMap(([id, { triggers }]) => (triggers.some(breaksRule) ? [id] : []));
}
