import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../../../../reports/testing/temp-folder.ts';
import { effort } from '../../../../spec/testing/effort.ts';
import { segcheck } from '../../../cli/testing/segcheck.ts';
import { CLK, DIO, STB } from '../../../monitor/portable/levels.ts';
import { loadSpec } from '../../../node/load-spec.ts';
import { ProtocolChecker } from '../../protocol-checker.ts';
import { vcdOf } from '../../testing/capture-files.ts';
import { riseOf, spike } from '../../testing/damage.ts';
import { framesOf, hostFor, judged, linesOf, rulesOf } from '../../testing/judged.ts';
import { PinDriver } from '../../testing/pin-driver.ts';
import { CAUSES } from './cause-rules.ts';

const TRAFFIC = {
  tm1637: '[0x40] [0xC0 0x06 0x5B 0x4F 0x66 0x00 0x00] [0x8F]',
  tm1650: '[0x68 0x06] [0x6A 0x5B] [0x6C 0x4F] [0x6E 0x66] [0x48 0x11]',
  tm1638: '[0x40] [0xC0 0x06 0x00 0x5B 0x00 0x4F 0x00 0x66 0x00:9] [0x8F]',
  tm1640: '[0x40] [0xC0 0x06 0x5B 0x4F 0x66 0x00:12] [0x8F]',
  vk16d32aq: '[0x84 0x12 0x01] [0x84 0x00 0x06 0x5B 0x4F 0x66 0x00:8] [0x84 0x12 0x03]',
};
/** The usual run takes one chip with an ACK slot, one without, and one on three wires. */
const CHIPS = effort(['tm1650', 'tm1640', 'tm1638'], Object.keys(TRAFFIC));
const faultsOf = ({ findings }) => findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule);
const captured = (chip, driver) => judged(chip, vcdOf(driver, linesOf(chip)));

/** Gives the edges straight to a checker, which spares the file and the search for a chip that fits better. */
function checked(chip, { edges, timeNs }, resolutionNs = 1) {
  const checker = new ProtocolChecker(loadSpec(chip), { resolutionNs, start: 'unknown' });
  for (const [ns, levels] of edges) checker.step(ns, levels);
  checker.end(timeNs);
  return checker.record({ command: 'trace', source: { name: 'test', format: 'test', durationNs: timeNs } });
}

describe.each(CHIPS)('a spike on a %s', (chip) => {
  const clean = () => hostFor(chip).send(TRAFFIC[chip]);
  const clocks = clean().edges.filter(([, levels], at, all) => at > 0 && levels & ~all[at - 1][1] & CLK).length;
  const every = Array.from({ length: clocks }, (_, at) => at + 1);
  // The usual run takes a first bit, a last bit, an ACK slot or the next frame's first bit, and a data bit.
  const spiked = effort(
    [1, 8, 9, 22],
    every.filter((clock) => clock < 30 || clock % 7 === 2),
  );

  it.each(linesOf(chip))('on %s is named wherever it does harm, and --deglitch undoes it', async (name) => {
    const line = 1 << linesOf(chip).indexOf(name);
    const sent = framesOf(checked(chip, clean()));
    let harmful = 0;
    for (const clock of spiked) {
      for (const offsetNs of [-700, 1000]) {
        const host = spike(clean(), line, riseOf(clean(), CLK, clock) + offsetNs, 80);
        const record = checked(chip, host);
        if (framesOf(record).join() === sent.join() && faultsOf(record).length === 0) continue;
        const where = `clock ${clock}, ${offsetNs} ns`;
        harmful++;
        expect(faultsOf(record), where).toEqual(['bus.glitch']);
        expect(record.findings[0].signature, where).toBe(name);
        const filtered = await judged(chip, host, { deglitchNs: 200 });
        expect([faultsOf(filtered), framesOf(filtered)], where).toEqual([[], sent]);
      }
    }
    // On three wires the data line counts only at the clock's edge.
    expect(harmful > 0).toBe(!(name === 'DIO' && chip === 'tm1638'));
  });
});

describe('spikes', () => {
  it('are found when every rising edge rings', async () => {
    const host = hostFor('tm1638').send('[0x40] [0xC0 0x06 0x00] [0x80]');
    for (let clock = 40; clock > 0; clock -= 1)
      if (clock % 8 !== 0) spike(host, CLK, riseOf(host, CLK, clock) + 30, 30);
    expect(faultsOf(await judged('tm1638', host))).toEqual(['bus.glitch']);
  });

  it('are found late in a capture whose every frame breaks a limit', async () => {
    const host = hostFor('tm1638', { gap: 800 }).send('[0x40] [0xC0 0x06 0x00] '.repeat(300));
    const record = await judged('tm1638', spike(host, CLK, riseOf(host, CLK, 9000) + 1000, 80));
    expect(faultsOf(record)).toEqual(['bus.glitch', 'timing.strobe-high']);
  });

  it("are the host's own in a simulation", () => {
    const [finding] = new PinDriver('tm1638', { blipNs: 125 }).send('[0x40] [0xC0 0x06]').record().findings;
    expect([finding?.rule, finding?.advice]).toEqual(['bus.glitch', expect.stringContaining("Set a pin's level")]);
  });
});

describe.each(effort(['tm1637', 'tm1638'], ['tm1637', 'tm1650', 'tm1638', 'tm1640']))('slow rises on a %s', (chip) => {
  it.each([
    ['every line', CLK | DIO | STB, [5500, 9000, 14_000, 30_000]],
    ['the data line', DIO, [5500, 7000, 9000]],
    ['the clock', CLK, [5500, 9000, 18_000]],
  ])('of %s lead, in the simulation and in its capture', async (_, openDrain, rises) => {
    for (const riseNs of rises) {
      const driver = new PinDriver(chip, { openDrain, riseNs }).send(TRAFFIC[chip]);
      for (const record of [driver.record(), checked(chip, driver)]) {
        expect([faultsOf(record), record.verdict], `${riseNs} ns`).toEqual([['bus.slow-edges'], 'error']);
      }
    }
  });

  it.each([CLK | DIO | STB, DIO, CLK])('are survived up to the figure given, and no further: %i', async (openDrain) => {
    const run = (riseNs) => new PinDriver(chip, { openDrain, riseNs }).send(TRAFFIC[chip]);
    const { longestRiseNs } = run(0).socket;
    const [at, above] = [run(longestRiseNs), run(longestRiseNs + 10)];
    expect([at.record().findings, at.record().display.final.text]).toEqual([[], '1234']);
    expect(faultsOf(await captured(chip, at))).toEqual([]);
    expect(faultsOf(above.record())).toEqual(['bus.slow-edges']);
    // The capture is checked with no knowledge of the rise, so it confirms that a limit is really broken.
    expect((await captured(chip, above)).verdict).toBe('fail');
  });
});

describe('slow rises', () => {
  it('do not touch a host that drives every line high', () => {
    const driver = new PinDriver('tm1638', { riseNs: 50_000 }).send(TRAFFIC.tm1638);
    expect([driver.record().findings, driver.socket.longestRiseNs]).toEqual([[], Number.POSITIVE_INFINITY]);
  });

  it("delay the chip's own key bits", () => {
    const read = (riseNs) => {
      const driver = new PinDriver('tm1638', { riseNs, readsAfterNs: 4000 }).send(TRAFFIC.tm1638);
      driver.socket.holdKeys(driver.timeNs, ['KS2+K1']);
      return [rulesOf(driver.send('wait 50000; [0x42 r:4]').record()), driver.read[0]];
    };
    expect(read(3000)).toEqual([[], 0x40]);
    expect(read(4500)).toEqual([['bus.early-sample'], 0x00]);
  });

  it('are seen where they stop only a key read, and excuse no other frame', async () => {
    const driver = new PinDriver('tm1637', { riseNs: 12_000 }).send('[0x40] [0xC7 0x00] [0x42 r]');
    expect(faultsOf(driver.record()).slice(0, 2)).toEqual(['bus.slow-edges', 'address.out-of-range']);
    expect(faultsOf(await captured('tm1637', driver))).toEqual(['bus.slow-edges', 'address.out-of-range']);
  });

  it('explain the short high pulses that follow them, but not the low ones', async () => {
    const withSpike = (offsetNs) => {
      const host = hostFor('tm1638', { high: 600, low: 9400 }).send(`${TRAFFIC.tm1638} ${TRAFFIC.tm1638}`);
      spike(host, CLK, riseOf(host, CLK, 200) + offsetNs, 40);
      for (const clock of [40, 21]) {
        const at = host.edges.findIndex(([timeNs]) => timeNs === riseOf(host, CLK, clock));
        host.edges.splice(at, 2);
      }
      return judged('tm1638', host);
    };
    expect(faultsOf(await withSpike(-2000))).toEqual(['bus.slow-edges']);
    expect(faultsOf(await withSpike(300))).toEqual(['bus.glitch', 'bus.slow-edges']);
  });

  it('are seen where only a few narrow clock pulses are lost', async () => {
    const host = hostFor('tm1638', { high: 600, low: 9400 }).send(TRAFFIC.tm1638);
    for (const clock of [40, 21]) {
      const at = host.edges.findIndex(([timeNs]) => timeNs === riseOf(host, CLK, clock));
      host.edges.splice(at, 2);
    }
    expect(faultsOf(await judged('tm1638', host))).toEqual(['bus.slow-edges']);
  });
});

describe('a STOP before the ACK', () => {
  it.each(['tm1637', 'tm1650', 'vk16d32aq'])('is an error on a %s, with its consequences under it', async (chip) => {
    const driver = new PinDriver(chip, { letsGo: 'before' }).send(TRAFFIC[chip]);
    for (const record of [driver.record(), await captured(chip, driver)]) {
      expect([faultsOf(record), record.verdict]).toEqual([['bus.stray-stop'], 'fail']);
    }
  });

  it('is found to the end of a long run, though the searches between its frames find nothing', () => {
    const driver = new PinDriver('tm1637', { letsGo: 'before' });
    // Each empty frame sets off such a search. The last bit of 0x8C is 1, so only 0x40 makes the STOP.
    for (let refresh = 0; refresh < 150; refresh++) driver.send('[0x40] [0x8C] []');
    expect(driver.record().findings).toMatchObject([{ rule: 'bus.stray-stop', count: 150 }]);
  });

  it.each([
    ['high', true],
    ['low', false],
  ])('is none when the transfer ends there, and the clock idles %s', async (_, idlesHigh) => {
    const host = hostFor('tm1637');
    for (const text of ['[0x40.7]', '[0x44.7]', '[0x40.7]']) {
      // The STOP's own clock is the eighth.
      host.send(text);
      if (!idlesHigh) host.set(CLK, false).wait(4000).set(CLK, true).wait(4000);
    }
    const record = await judged('tm1637', host);
    expect([framesOf(record), faultsOf(record)]).toEqual([['40', '44', '40'], []]);
  });
});

describe.each([
  ['tm1638', ['[0x40 0xC0]', '[0xD0 0x01]', '[0xC0 0x55 0x05.3]', '[0xC0 0xAA:17]', '[0x48]', '[0x05.7]']],
  ['tm1637', ['[0x40 0xC0]', '[0xC7 0x01]', '[0xC0 0x55 0x05.3]', '[0xC0 0xAA:7]', '[0x20]', '[0x40 [0x8F]']],
  ['tm1650', ['[0x68 0x01 0x02]', '[0xA0 0x55 0x01.3]', '[0x4A 0x11]', '[0x68 0x55 0x05.3]', '[0x90]']],
])("a %s driver's own faults", (chip, faulty) => {
  it('are never blamed on the wires, at any pace, duty or sample rate', () => {
    const time = fc.constantFrom(125, 250, 500, 1000, 4000, 100_000);
    const pace = fc.record({
      low: time,
      high: time,
      lead: time,
      tail: time,
      gap: time,
      share: fc.constantFrom(0.1, 0.5, 1),
    });
    const part = fc.tuple(fc.constantFrom(TRAFFIC[chip], 'wait 20000', ...faulty), fc.constantFrom('', 'N', 'AN'));
    const run = ({ share, ...times }, parts, isCoarse) => {
      const host = hostFor(chip, { ...times, setup: Math.ceil(times.low * share) });
      for (const [text, acks] of [[TRAFFIC[chip], ''], ...parts]) Object.assign(host, { acks }).send(text);
      const sampleNs = isCoarse ? Math.min(...Object.values(times)) : 1;
      const seen = new Map(host.edges.map(([ns, levels]) => [Math.ceil(ns / sampleNs) * sampleNs, levels]));
      const record = checked(chip, { edges: [...seen], timeNs: host.timeNs + sampleNs }, sampleNs);
      expect(faultsOf(record).filter((rule) => CAUSES.includes(rule))).toEqual([]);
    };
    fc.assert(fc.property(pace, fc.array(part, { minLength: 1, maxLength: 4 }), fc.boolean(), run), {
      seed: 1,
      numRuns: Number(process.env.SEGCHECK_FUZZ_RUNS ?? effort(15, 60)),
    });
  });
});

describe('what is folded under a cause', () => {
  const damaged = (more = '') => {
    const host = hostFor('tm1637').send(`${TRAFFIC.tm1637} ${more}`);
    return spike(host, CLK, riseOf(host, CLK, 15) + 1000, 80);
  };
  /** The findings of that capture before causes were named. */
  const STORED = [
    ['frame.too-long', 'setDisplay'],
    ['bus.no-ack', 'setDisplay'],
    ['timing.clock-low', 'timing.clock-low'],
    ['timing.clock-rate', 'timing.clock-rate'],
    ['frame.cut-byte', 'setDisplay'],
    ['ram.shown-unwritten', 'setDisplay'],
  ];
  const waived = async (host, names) => {
    const { save } = tempFolder();
    const waivers = names.map(([rule, signature]) => ({ rule, signature, reason: 'known' }));
    const files = [save('bus.vcd', vcdOf(host, ['CLK', 'DIO'])), '--waivers', save('w.json', { format: 1, waivers })];
    const { code, stdout } = await segcheck(['trace', 'tm1637', ...files, '--json', '-']);
    return [code, [...new Set(JSON.parse(stdout).waivers.map(({ state }) => state))]];
  };

  it('is listed there, marks its frame, and leaves its rules untested', async () => {
    const { findings, rules, frames } = await judged('tm1637', damaged());
    expect(findings[0]?.consequences?.map(({ rule, signature }) => [rule, signature]).sort()).toEqual(
      STORED.toSorted(),
    );
    expect(rules.find(({ id }) => id === 'frame.too-long')?.status).toBe('untested');
    expect(frames.map(({ faults }) => faults)).toEqual([undefined, ['bus.glitch'], undefined]);
  });

  it('is not a fault of the same rule in a sound frame', async () => {
    const { findings } = await judged('tm1637', damaged('[0x40 0x00]'));
    expect(findings[1]).toMatchObject({ rule: 'frame.too-long', signature: 'setAddressing', first: { frame: 3 } });
    expect(findings[1]?.formerly).toEqual([{ rule: 'frame.too-long', signature: 'setAddressing+setDisplay' }]);
  });

  it('still matches the waivers stored for all of it, but not a waiver for one symptom', async () => {
    expect(await waived(damaged(), STORED)).toEqual([0, ['applied']]);
    for (const one of effort(STORED.slice(0, 2), STORED))
      expect(await waived(damaged(), [one])).toEqual([1, ['applied']]);
    expect((await waived(damaged('[0xC7 0x00]'), STORED))[0]).toBe(1);
    expect((await waived(damaged('[0x40 0x00]'), [['bus.glitch', 'CLK']]))[0]).toBe(1);
  });

  it('is known to a baseline that has all of it', async () => {
    const { save } = tempFolder();
    const now = await judged('tm1637', damaged());
    const { consequences = [], ...cause } = now.findings[0] ?? {};
    const against = async (names) => {
      const statusOf = (id: string) =>
        ({ error: 'fail', warning: 'warn' })[names.find(({ rule }) => rule === id)?.severity];
      const rules = now.rules.map((rule) => ({
        ...rule,
        status: statusOf(rule.id) ?? (rule.id === cause.rule ? 'untested' : rule.status),
      }));
      const old = save('old.json', { ...now, rules, findings: names.map((name) => ({ ...cause, ...name })) });
      return (await segcheck(['diff', old, save('new.json', now)])).code;
    };
    expect([await against(consequences), await against(consequences.slice(0, 1))]).toEqual([0, 1]);
  });
});
