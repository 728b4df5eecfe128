import { describe, expect, test } from 'vitest';
import { parseStream } from '../../../spec/bus/parse.ts';
import type { Stream } from '../../../spec/bus/stream.ts';
import { effort } from '../../../spec/testing/effort.ts';
import { type ChipOptions, createChip, type FaultSymptom, IdealFixture, listFaults, listReadings } from '../index.ts';
import { cleared, emulated } from '../testing/play.ts';

const VINKA = ['vk1624', 'vk1629d', 'vk16d32aq', 'vk1q60'];
const RELATIVES = 'tm1637 tm1638 tm1640 tm1650 tm1628 tm1668 tm1651 tm1620 tm1618 tm1616 ch455 vk1640b vk16d33';

/** One symptom's view of a stream, less what no sheet settles: an idle key code, and DP in seven-segment mode. */
function observe(id: string, options: ChipOptions, stream: Stream, shows: FaultSymptom) {
  const emulator = new IdealFixture(createChip(id, options));
  const isTwoByte = emulator.chip.keyNames.includes('KS1+GRID1');
  let sevenSegment = false;
  return stream.flatMap((request): unknown[] => {
    const reply = emulator.answer(request);
    if (isTwoByte && request.kind === 'bus' && request.tokens[1] === 0x48)
      sevenSegment = !!(Number(request.tokens[2]) & 8);
    if (reply.kind === 'look' && shows === 'lit') return [reply.lit.map((mask) => (sevenSegment ? mask & 0x7f : mask))];
    if (reply.kind === 'look' && shows === 'level') return [reply.duty ?? reply.ma];
    if (reply.kind !== 'bus') return [];
    if (shows === 'ack') return reply.words.filter((word) => typeof word === 'string');
    const bytes = shows === 'key' ? reply.words.filter((word) => typeof word === 'number') : [];
    return bytes.map((code) => (!isTwoByte || (code >= 0x44 && code <= 0x77 && code & 4) ? code : 'no key'));
  });
}

describe.each([...VINKA, ...RELATIVES.split(' ')])('the faults of %s', (id) => {
  // The reproducers of the faults that count writes are very long, and those faults are the same code on every chip.
  const longest = VINKA.includes(id) ? Number.POSITIVE_INFINITY : effort(400, Number.POSITIVE_INFINITY);
  const faults = listFaults(id)
    .filter(({ reproducer }) => reproducer.length < longest)
    .map((fault) => ({ ...fault, stream: parseStream(fault.reproducer) }));
  const points = listReadings(id).filter(
    ({ point }) => !['current.steps', 'duty.ends', 'keys.unused-bits', 'keys.response'].includes(point),
  );
  const hostile = Object.fromEntries(points.map(({ point }) => [point, 'hostile']));

  test('each shows in its reproducer', () => {
    const hidden = faults.filter(({ name, stream, shows }) =>
      effort([1], [1, 2]).some(
        (seed) =>
          String(observe(id, { seed, faults: [name] }, stream, shows)) === String(observe(id, { seed }, stream, shows)),
      ),
    );
    expect(hidden.map(({ name }) => name)).toEqual([]);
  });

  test('no reproducer depends on power-on RAM or on a point that the sheet leaves unsettled', () => {
    const unsettled = faults.filter(({ stream, shows }) =>
      effort([2], [2, 3]).some(
        (seed) =>
          String(observe(id, { seed, readings: hostile }, stream, shows)) !==
          String(observe(id, { seed: 1 }, stream, shows)),
      ),
    );
    expect(unsettled.map(({ name }) => name)).toEqual([]);
  });

  test('no two share a name', () => {
    const names = listFaults(id).map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
  });
});

test.each(VINKA)('%s has at least 45 faults', (id) => {
  expect(listFaults(id).length).toBeGreaterThanOrEqual(45);
});

test("a fault is offered only where the chip's own sheet forbids it", () => {
  const offered = (name: string, ids: string[]) =>
    ids.filter((id) => listFaults(id).some((fault) => fault.name === name));
  expect(offered('cut-byte-kept', ['tm1637', 'tm1651', 'vk1q60'])).toEqual(['tm1637']);
  expect(offered('mode-clears-ram', ['vk1624', 'tm1628', 'tm1668'])).toEqual(['tm1628']);
  expect(offered('off-clears-ram', ['vk1q60', 'ch455'])).toEqual(['ch455']);
  expect(offered('ack-never', ['tm1650', 'ch455', 'tm1640'])).toEqual(['tm1650']);
});

test('faults and readings combine', () => {
  const chip = emulated('vk1629d', {
    powerOnRam: [0],
    faults: ['segment-dead', 'grids-swapped'],
    readings: { 'burst.past-end': 'wraps' },
  });
  const stream = '[0xCF 0x00 0x1F] [0x8F]';
  expect(chip.look(stream).lit.slice(0, 2)).toEqual([0, 0x0f]);
  expect(cleared('vk1629d').look(stream).lit.slice(0, 2)).toEqual([0, 0]);
});

test('a power cycle clears a hidden counter', () => {
  const chip = emulated('vk1629d', { powerOnRam: [0], faults: ['write-256'] });
  chip.play(`${'[0xC0 0x00] '.repeat(255)}; power`);
  expect(chip.look('[0xC0 0x01] [0x8F]').lit[0]).toBe(1);
});
