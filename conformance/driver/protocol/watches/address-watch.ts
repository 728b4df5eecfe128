import type { Place } from '../../../../reports/record/driver-record.ts';
import { counted } from '../../../../reports/units.ts';
import { formatToken } from '../../../../spec/bus/format.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { FrameReading } from '../frame-reader.ts';
import { frameText } from '../frame-text.ts';
import { startsLegally } from '../legal-start.ts';
import type { UnscannedLeds } from './unscanned-watch.ts';

/** A host that tries an address this often, with no answer, is not merely looking whether a device is there. */
const PERSISTENT_TRIES = 3;
/** A host that tries this many addresses is scanning the bus. */
const SCANNED_ADDRESSES = 8;

/** Common parts, by the 7-bit addresses that they can be strapped to. */
const NEIGHBOURS: readonly (readonly [first: number, last: number, name: string])[] = [
  [0x20, 0x27, 'an LCD backpack or a port expander'],
  [0x34, 0x34, 'a power manager or a keypad scanner'],
  [0x36, 0x36, 'a fuel gauge or an angle sensor'],
  [0x40, 0x4f, 'a current monitor or a PWM driver'],
];

interface Use {
  readonly place: Place;
  readonly stream: string;
  tries: number;
  hasData: boolean;
  answered: boolean;
}

/** Follows the I2C addresses on a bus that the chip may share. All that it finds are notes. */
export class AddressWatch {
  private readonly others = new Map<number, Use>();
  private readonly shared = new Map<number, Use>();
  private readonly spec: ChipSpec;
  private readonly isI2c: boolean;

  constructor(spec: ChipSpec) {
    const { ack, order } = spec['x-bus'];
    this.spec = spec;
    this.isI2c = ack && order === 'msb';
  }

  /** Takes a frame that is for another address, or breaks a rule. `previous` is the frame before it. */
  take(frame: BusFrame, reading: FrameReading, place: Place, previous: BusFrame | undefined): void {
    const [first] = frame.bytes;
    if (!this.isI2c || first === undefined) return;
    const isForeign = reading.kind === 'foreign';
    if (isForeign ? first & 1 : !seemsAnothers(frame, reading, previous)) return;
    const uses = isForeign ? this.others : this.shared;
    const use = uses.get(first >> 1) ?? { place, stream: frameText(frame), tries: 0, hasData: false, answered: false };
    uses.set(first >> 1, use);
    use.tries++;
    use.hasData ||= frame.bytes.length > 1;
    use.answered ||= frame.acks[0] !== 'N';
  }

  sightings(): UnscannedLeds[] {
    return [...this.unanswered(), ...this.clashes()];
  }

  private unanswered(): UnscannedLeds[] {
    const silent = [...this.others].filter(([, { answered }]) => !answered);
    // Each turn of a scan tries every address once.
    const scans =
      silent.length < SCANNED_ADDRESSES
        ? 0
        : (silent.map(([, { tries }]) => tries).sort((a, b) => a - b)[silent.length >> 1] as number);
    return silent.flatMap(([address, { place, stream, tries, hasData }]): UnscannedLeds[] => {
      const isOwnFirstByte = this.isOwn(address);
      const least = isOwnFirstByte && scans === 0 ? 1 : PERSISTENT_TRIES;
      if (!hasData && tries - scans < least) return [];
      const cause = formatToken(address);
      const message = `The host writes to I2C address ${cause} in ${counted(tries, 'frame')}, and nothing acknowledges it`;
      const meant = (this.isOwnByte(address) ? address : address | 0x80) >> 1;
      const advice = isOwnFirstByte
        ? `The datasheet's first byte seems to be used as a 7-bit address. Give the I2C library ${formatToken(meant)}.`
        : 'Check that address, and stop writing to a device that is not there.';
      const fault = { rule: 'bus.unanswered-address', severity: 'note', message, advice, cause } as const;
      return [{ fault: { ...fault, weight: isOwnFirstByte ? 1 : 0 }, place, stream }];
    });
  }

  private clashes(): UnscannedLeds[] {
    return [...this.shared].flatMap(([address, { place, stream }]): UnscannedLeds[] => {
      const neighbour = NEIGHBOURS.find(([first, last]) => address >= first && address <= last)?.[2];
      if (neighbour === undefined) return [];
      const cause = formatToken(address);
      const message = `This may be meant for ${neighbour} at I2C address ${cause}, but the ${this.spec.title} can answer there too`;
      const advice = 'If there is such a device, move it to another address or another bus.';
      return [{ fault: { rule: 'bus.shared-address', severity: 'note', message, advice, cause }, place, stream }];
    });
  }

  /** A library shifts the address left, which drops the top bit of a first byte that was given in its place. */
  private isOwn(address: number): boolean {
    return this.isOwnByte(address) || this.isOwnByte(address | 0x80);
  }

  private isOwnByte(byte: number): boolean {
    return (byte & 1) === 0 && startsLegally(this.spec, { bytes: [byte] });
  }
}

/** It is addressed to the chip, and is nothing that the chip's own driver is likely to send. */
function seemsAnothers(
  { bytes, acks }: BusFrame,
  { command, faults }: FrameReading,
  previous: BusFrame | undefined,
): boolean {
  const [first = 0, second] = bytes;
  if (second === undefined || acks[0] === 'N' || command?.form.body === 'keys') return false;
  // One library sends each setting to four addresses in a row, as if every digit had its own.
  if (previous?.bytes[0] === first - 2 && previous.bytes[1] === second) return false;
  return faults.includes('command.undefined') || (faults.includes('frame.too-long') && command?.form.body !== 'data');
}
