import { type ChipSpec, citationsOf, type TimingLimit } from './chip-spec.ts';

export type TimingRuleId = keyof ChipSpec['x-timing'];

const INTERVALS: Readonly<Record<TimingRuleId, readonly [english: string, chinese: string]>> = {
  'timing.clock-low': ['The clock stays low for', '时钟低电平宽度'],
  'timing.clock-high': ['The clock stays high for', '时钟高电平宽度'],
  'timing.clock-rate': ['A clock period lasts', '时钟周期'],
  'timing.setup': ['Before a rising clock edge, data is steady for', '数据建立时间'],
  'timing.hold': ['After a rising clock edge, data is steady for', '数据保持时间'],
  'timing.strobe-high': ['Between frames, STB stays high for', 'STB高电平宽度'],
  'timing.clock-to-strobe': ['STB rises after the last rising clock edge by', '最后一个时钟上升沿至STB上升沿的时间'],
  'timing.read-wait': ['Between a read command and its first bit, the host waits', '读命令之后的等待时间'],
  'timing.start-setup': ['Before a START, the clock is high for', '起始条件建立时间'],
  'timing.start-hold': ['After a START, the clock stays high for', '起始条件保持时间'],
  'timing.stop-setup': ['Before a STOP, the clock is high for', '停止条件建立时间'],
  'timing.bus-free': ['Between a STOP and a START, the bus is free for', '总线空闲时间'],
  'timing.power-on': ['After power-on, the host waits', '上电后的等待时间'],
};

export interface TimingRule {
  readonly id: TimingRuleId;
  readonly minNs: number;
  /** Where the figure is from, if not this chip's sheet. */
  readonly borrowed: string | undefined;
  readonly statement: string;
  readonly zh: string;
  readonly citations: readonly string[];
}

export function timingRulesOf(spec: ChipSpec): TimingRule[] {
  return (Object.entries(spec['x-timing']) as [TimingRuleId, TimingLimit][]).map(([id, { minNs, borrowed, cites }]) => {
    const [english, chinese] = INTERVALS[id];
    const limit = minNs >= 1e6 ? `${minNs / 1e6} ms` : minNs >= 1e3 ? `${minNs / 1e3} us` : `${minNs} ns`;
    const [statement, zh] = [`${english} at least ${limit}`, `${chinese}不小于${limit}`];
    return { id, minNs, borrowed, statement, zh, citations: citationsOf(spec, cites) };
  });
}
