import { appendFileSync, writeFileSync } from 'node:fs';
import {
  type HostWaveform,
  samplesOf,
  sigrokMetadata,
  vcdChanges,
  vcdHeader,
  zipOf,
} from '../../conformance/driver/testing/capture-files.ts';
import { TimedHost } from '../../conformance/driver/testing/timed-host.ts';
import { loadSpec } from '../../conformance/node/load-spec.ts';
import { Dice } from '../../spec/base/dice.ts';

const EDGES_IN_A_PIECE = 50_000;
/** A 100 kHz bus sampled at 4 MHz. sigrok reads the VCD downsampled to that, so that idle ticks cost it nothing. */
export const SAMPLE_NS = 250;
const PACE = { low: 5000, high: 5000, setup: 2500, lead: 5000, tail: 5000, gap: 20_000 };

export interface Bus {
  readonly chip: string;
  readonly names: readonly string[];
  readonly decoder: readonly string[];
  /** One refresh of the display, given a source of random bytes. */
  refresh(bytes: (count: number) => number[]): number[][];
}

export const BUSES: readonly Bus[] = [
  {
    chip: 'vk1629d',
    names: ['CLK', 'DIO', 'STB'],
    decoder: ['-P', 'spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first', '-A', 'spi=mosi-transfer'],
    refresh: (bytes) => [
      [0x40],
      [0xc0, ...bytes(8).flatMap((byte) => [byte, byte & 0x0f])],
      [0x8a],
      [0x42, ...bytes(4)],
    ],
  },
  {
    chip: 'vk1q60',
    names: ['SCL', 'SDA'],
    decoder: [
      '-P',
      'i2c:scl=SCL:sda=SDA',
      '-A',
      'i2c=start:stop:ack:nack:address-read:address-write:data-read:data-write',
    ],
    refresh: (bytes) => [...[0x68, 0x6a, 0x6c, 0x6e, 0x4f].map((first) => [first, ...bytes(1)]), [0x48, 0x21]],
  },
];

/** Writes a piece at a time, and gives the number of frames. */
export function writeCapture(file: string, bus: Bus, kind: 'vcd' | 'sr', edges: number): number {
  const dice = new Dice(1);
  const host = new TimedHost(loadSpec(bus.chip)['x-bus'], PACE);
  let frames = 0;
  function* pieces(): Generator<HostWaveform> {
    for (let made = 0; made < edges; made += EDGES_IN_A_PIECE) {
      while (host.edges.length < EDGES_IN_A_PIECE) {
        for (const bytes of bus.refresh((count) => Array.from({ length: count }, () => dice.below(256)))) {
          for (const token of ['[', ...bytes, ']'] as const) host.token(token);
          frames++;
        }
      }
      yield host;
      host.edges.splice(0, host.edges.length, [host.timeNs, host.edges.at(-1)?.[1] ?? 0]);
      host.wait(PACE.gap);
    }
  }
  function* members(): Generator<[string, string | Buffer]> {
    yield* Object.entries({ version: '2', metadata: sigrokMetadata(bus.names, `${1e9 / SAMPLE_NS} Hz`) });
    let chunk = 0;
    for (const piece of pieces()) yield [`logic-1-${++chunk}`, samplesOf(piece, SAMPLE_NS)];
  }
  writeFileSync(file, kind === 'sr' ? zipOf(members()) : vcdHeader(bus.names));
  if (kind === 'sr') return frames;
  for (const piece of pieces()) appendFileSync(file, vcdChanges(piece.edges, bus.names.length));
  appendFileSync(file, `#${host.timeNs}\n`);
  return frames;
}
