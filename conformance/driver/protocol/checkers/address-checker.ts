import { say } from '../../../../reports/messages/message.ts';
import type { Place } from '../../../../reports/record/driver-record.ts';
import { formatToken } from '../../../../spec/bus/format.ts';
import type { ChipSpec } from '../../../../spec/chip-spec.ts';
import type { BusFrame } from '../../../monitor/bus-frame.ts';
import type { FindingLog } from '../finding-log.ts';
import type { ParsedFrame } from '../frame-parser.ts';
import { frameText } from '../frame-text.ts';
import { startsLegally } from '../legal-start.ts';

/** A host that tries an address this often, with no answer, is not merely looking whether a device is there. */
const PERSISTENT_TRIES = 3;
/** A host that tries this many addresses is scanning the bus. */
const SCANNED_ADDRESSES = 8;

/** Common parts, by the 7-bit addresses that they can be strapped to. */
const NEIGHBOURS = [
  { first: 0x20, last: 0x27, name: 'driver.device.port-expander' },
  { first: 0x34, last: 0x34, name: 'driver.device.power-manager' },
  { first: 0x36, last: 0x36, name: 'driver.device.fuel-gauge' },
  { first: 0x40, last: 0x4f, name: 'driver.device.current-monitor' },
] as const;

interface AddressUse {
  readonly place: Place;
  readonly stream: string;
  tries: number;
  hasData: boolean;
  answered: boolean;
}

/** Checks the I2C addresses on a bus that the chip may share with other devices. It raises only notes. */
export class AddressChecker {
  private readonly others = new Map<number, AddressUse>();
  private readonly shared = new Map<number, AddressUse>();
  private readonly spec: ChipSpec;
  private readonly isI2c: boolean;

  constructor(spec: ChipSpec) {
    const { ack, order } = spec['x-bus'];
    this.spec = spec;
    this.isI2c = ack && order === 'msb';
  }

  /** Takes a frame that is for another address, or breaks a rule. `previous` is the frame before it. */
  take(frame: BusFrame, parsed: ParsedFrame, place: Place, previous: BusFrame | undefined): void {
    const [first] = frame.bytes;
    if (!this.isI2c || first === undefined) return;
    const isForeign = parsed.kind === 'foreign';
    if (isForeign ? first & 1 : !seemsForAnotherDevice(frame, parsed, previous)) return;
    const uses = isForeign ? this.others : this.shared;
    const use = uses.get(first >> 1) ?? { place, stream: frameText(frame), tries: 0, hasData: false, answered: false };
    uses.set(first >> 1, use);
    use.tries++;
    use.hasData ||= frame.bytes.length > 1;
    use.answered ||= frame.acks[0] !== 'N';
  }

  addFindings(log: FindingLog): void {
    const silent = [...this.others].filter(([, { answered }]) => !answered);
    // Each turn of a scan tries every address once.
    const counts = silent.map(([, { tries }]) => tries).sort((a, b) => a - b);
    const scans = silent.length < SCANNED_ADDRESSES ? 0 : (counts[silent.length >> 1] as number);
    for (const [address, { place, stream, tries, hasData }] of silent) {
      // A driver may pass the sheet's first byte as the address. The I2C library shifts it left and loses its top bit.
      const isOwnFirstByte = this.isOwnByte(address) || this.isOwnByte(address | 0x80);
      const least = isOwnFirstByte && scans === 0 ? 1 : PERSISTENT_TRIES;
      if (!hasData && tries - scans < least) continue;
      const cause = formatToken(address);
      const message = say('driver.unanswered-address', { address: cause, count: tries });
      const meant = (this.isOwnByte(address) ? address : address | 0x80) >> 1;
      const advice = isOwnFirstByte
        ? say('driver.advice.shifted-address', { address: formatToken(meant) })
        : say('driver.advice.absent-device');
      const weight = isOwnFirstByte ? 1 : 0;
      log.add({ rule: 'bus.unanswered-address', severity: 'note', message, advice, cause, weight }, place, stream);
    }
    for (const [address, { place, stream }] of this.shared) {
      const device = NEIGHBOURS.find(({ first, last }) => address >= first && address <= last)?.name;
      if (device === undefined) continue;
      const cause = formatToken(address);
      const message = say('driver.shared-address', { device: say(device), address: cause, chip: this.spec.title });
      const advice = say('driver.advice.shared-address');
      log.add({ rule: 'bus.shared-address', severity: 'note', message, advice, cause }, place, stream);
    }
  }

  private isOwnByte(byte: number): boolean {
    return (byte & 1) === 0 && startsLegally(this.spec, { bytes: [byte] });
  }
}

/** The frame has one of the chip's addresses, but the chip's own driver is unlikely to have sent it. */
function seemsForAnotherDevice(
  { bytes, acks }: BusFrame,
  { command, faults }: ParsedFrame,
  previous: BusFrame | undefined,
): boolean {
  const [first = 0, second] = bytes;
  if (second === undefined || acks[0] === 'N' || command?.form.body === 'keys') return false;
  // One library sends each setting to four addresses in a row, as if every digit had its own.
  if (previous?.bytes[0] === first - 2 && previous.bytes[1] === second) return false;
  return faults.includes('command.undefined') || (faults.includes('frame.too-long') && command?.form.body !== 'data');
}
