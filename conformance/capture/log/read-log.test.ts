import { describe, expect, it } from 'vitest';
import { framesOf, judged, rulesOf } from '../../driver/testing/judged.ts';

const lines = (...rows: string[]) => `${rows.join('\n')}\n`;
const acksOf = ({ frames }) => frames.map(({ acks }) => acks ?? '');
const PACKETS = 'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK';
const EVENTS = 'name,type,start_time,duration,"ack","address","read","data"';
const SPI_EVENTS = 'name,type,start_time,duration,"mosi","miso"';

function events(...frames: [address: string, read: boolean, ...data: string[]][]) {
  const rows = frames.flatMap(([address, read, ...data]) => [
    '"I2C","start",0.1,2e-08,,,,',
    `"I2C","address",0.1,2e-05,true,${address},${read},`,
    ...data.map((byte) => `"I2C","data",0.1,2e-05,${!read},,,${byte}`),
    '"I2C","stop",0.1,2e-08,,,,',
  ]);
  return lines(EVENTS, ...rows);
}

function annotations(prefix: string, ...frames: [address: string, direction: string, byte: string][]) {
  const texts = frames.flatMap(([address, direction, byte]) => [
    ...['Start', '0', '1', `Address ${direction}: ${address}`, 'ACK'],
    ...[`Data ${direction}: ${byte}`, direction === 'read' ? 'NACK' : 'ACK', 'Stop'],
  ]);
  return texts.map((text, at) => `${prefix.replaceAll('#', `${at + 1}`)}${text}`);
}

describe('a TM1650', () => {
  const SEVEN_BIT = [
    ['24', 'write', '21'],
    ['34', 'write', '3F'],
    ['27', 'read', '47'],
  ];
  const EIGHT_BIT = [
    ['48', 'write', '21'],
    ['68', 'write', '3F'],
    ['4F', 'read', '47'],
  ];

  it.each(
    Object.entries({
      'a sniffer with A and N': 'S 48 A 21 A P\nS 68 A 3F A P\nS 4F A 47 N P\n',
      'a sniffer with 7-bit addresses': 'S 24 W A 21 A P S 34W A 3F A P\nSTART 0x27 READ ACK\n0x47 NACK STOP',
      'a sniffer with + and -': '[48+21+]\n[68+3F+][4F+47-]\n',
      'a Bus Pirate': '[0x48+0x21+][0x68+0x3F+][0x4F+0x47-]\n',
      'a sniffer with no spaces': 's48a21ap\ns68a3Fap\ns4Fa47np\n',
      'a sniffer in binary': 'S0100100W+00100001+s\nS0110100W+00111111+s\nS0100111R+01000111-s\n',
      'packets with 7-bit addresses': lines(
        PACKETS,
        '0.1,0,0x24,0x21,Write,ACK',
        '0.2,1,0x34,0x3F,Write,ACK',
        '0.3,,0x27,0x47,Read,NAK',
      ),
      'packets with 8-bit addresses': lines(
        PACKETS,
        '0.1,0,0x48,0x21,Write,ACK',
        '0.2,1,0x68,0x3F,Write,ACK',
        '0.3,2,0x4F,0x47,Read,NAK',
      ),
      'packets in ASCII': lines(PACKETS, '0.1,0,$,!,Write,ACK', '0.2,1,4,?,Write,ACK', "0.3,2,',G,Read,NAK"),
      'packets in decimal, with no IDs': lines(
        PACKETS,
        '0.1,,36,33,Write,ACK',
        '0.2,,52,63,Write,ACK',
        '0.3,,39,71,Read,NAK',
      ),
      "Logic 2's table": events(['0x24', false, '0x21'], ['0x34', false, '0x3F'], ['0x27', true, '0x47']),
      "Logic 1's results": lines(
        'Time [s], Analyzer Name, Decoded Protocol Result',
        ...[
          'Setup Write to [H (0x48)] + ACK',
          '! (0x21) + ACK',
          'Setup Write to [h (0x68)] + ACK',
          '? (0x3F) + ACK',
          'Setup Read to [O (0x4F)] + ACK',
          'G (0x47) + NAK',
        ].map((text) => `0.1,I2C,${text}`),
      ),
      'sigrok-cli': lines(...annotations('i2c-1: ', ...SEVEN_BIT)),
      'sigrok-cli with unshifted addresses': lines(...annotations('#-# i2c-1: ', ...EIGHT_BIT)),
      'PulseView, out of order': lines(...annotations('#-# I²C: Address/data: ', ...SEVEN_BIT).reverse()),
      DSView: lines('Id,Time[ns],1:I²C: Address/Data', ...annotations('#,#.00,', ...EIGHT_BIT)),
    }),
  )('keeps its bytes and ACKs from %s', async (_, file) => {
    const record = await judged('tm1650', file);
    expect([framesOf(record), acksOf(record)]).toEqual([
      ['48 21', '68 3F', '4F 47'],
      ['AA', 'AA', 'AN'],
    ]);
    expect([record.verdict, record.source.resolutionNs]).toEqual(['pass', null]);
  });

  it.each([
    'S 48 21 P\nS 68 3F P\n',
    'S 48 21\nS 68 3F\n',
    '48 21\n68 3f',
    '0x48, 0x21,\n0x68, 0x3F,\n',
    '[48 21] [68 3F]\n',
    '48-21\n68-3F\n',
    '1: 48 21\n2: 68 3F\n',
    'Ready\n98: 48 21\n104: 68 3F\n',
    '48: 21\n68: 3F\n',
    '1234 S 48 21 P\n1240 S 68 3F P\n',
    '4821\n683F\n',
    '４８，２１　＃ on\n６８，３Ｆ\n',
    '\x1b[0;32mI (312) sniff: 48 21\x1b[0m\nI (313) sniff: 68 3F\n',
    'Sniffer ready\n12:00:01.250 -> S 48 21 P\n12:00:01.300 -> S 68 3F P\n',
    '[  1.250] TX: 48 21\n[  1.300] TX: 68 3F\n',
  ])('has bytes and no ACKs in %j', async (file) => {
    const record = await judged('tm1650', file);
    expect(framesOf(record)).toEqual(['48 21', '68 3F']);
    expect(record.rules.find(({ id }) => id === 'bus.no-ack').status).toBe('untested');
  });

  it("takes Logic 2's terminal", async () => {
    expect(framesOf(await judged('tm1650', 'write to 0x24 ack data: 0x21\nread to 0x27 ack data: 0x47\n'))).toEqual([
      '48 21',
      '4F 47',
    ]);
  });

  it('fails on a refused address, and keeps the retry apart from it', async () => {
    const record = await judged('tm1650', lines(PACKETS, '0.1,,0x24,,Write,NAK', '0.2,1,0x24,0x21,Write,ACK'));
    expect([framesOf(record), acksOf(record), rulesOf(record)]).toEqual([['48', '48 21'], ['N', 'AA'], ['bus.no-ack']]);
  });

  it('does not pass a driver that gives an 8-bit address to a 7-bit port', async () => {
    const record = await judged('tm1650', lines(PACKETS, '0.1,,0x48,,Write,NAK', '0.2,,0x68,,Write,NAK'));
    expect([framesOf(record), record.verdict === 'pass']).toEqual([['90', 'D0'], false]);
  });

  it('asks whether bare first bytes are 7-bit addresses', async () => {
    const { verdict, caveats } = await judged('tm1650', 'S 24 21 P\nS 34 3F P\n');
    expect([verdict, caveats.join()]).toEqual(['error', expect.stringContaining('write W or R')]);
  });

  it.each([`${lines(PACKETS, '0.1,0,0x24,0x21,Write,ACK')}0.2,1,0x34,0x3F,Wr`, '0x48 0x21\n0x68 0x3', '48 21\n68 3'])(
    'warns of the cut in %j',
    async (file) => {
      const record = await judged('tm1650', file);
      expect([framesOf(record), record.complete]).toEqual([['48 21'], false]);
      expect(rulesOf(record, 'warning')).toContain('capture.truncated');
    },
  );
});

describe('a chip that takes the least significant bit first', () => {
  const spiEvents = (...frames: string[]) =>
    lines(
      SPI_EVENTS,
      ...frames.flatMap((frame) => [
        '"SPI","enable",0.1,0,,',
        ...frame.split(' ').map((byte) => `"SPI","result",0.1,0,0x${byte},0x00`),
        '"SPI","disable",0.1,0,,',
      ]),
    );

  it.each([
    ['hex lines', '40\nC0 6 A\n8F\n', undefined],
    ['hex lines from an SPI port', '02\n03 60 50\nF1\n', /only when turned round/],
    ['an SPI table set to LSB first', spiEvents('40', 'C0 06 0A', '8F'), /taken to have been set/],
    ['an SPI table left at MSB first', spiEvents('02', '03 60 50', 'F1'), /only when turned round/],
    [
      'SPI packets on MISO',
      lines('Time [s],Packet ID,MOSI,MISO', '0,0,,0x02', '0,1,,0x03', '0,1,,0x60', '0,1,,0x50', '0,,,0xF1'),
      /turned round/,
    ],
    ['sigrok-cli', 'spi-1: \nspi-1: 02\nspi-1: 03 60 50\nspi-1: F1\n', /turned round/],
    [
      'PulseView',
      lines('1-2 SPI: MOSI data: 02', ...['02', '03 60 50', 'F1'].map((text) => `1-2 SPI: MOSI transfers: ${text}`)),
      /turned round/,
    ],
  ])('is read from %s', async (_, file, caveat) => {
    const record = await judged('tm1638', file);
    expect([framesOf(record), record.verdict]).toEqual([['40', 'C0 06 0A', '8F'], 'pass']);
    expect(record.caveats.filter((text) => /wrong order/.test(text))).toEqual(
      caveat ? [expect.stringMatching(caveat)] : [],
    );
  });

  it('takes its key bytes from MISO when MOSI has only filler', async () => {
    const file = lines('1-2 SPI: MISO transfer: FF 01 00 10 00', '1-2 SPI: MOSI transfer: 42 FF FF FF FF');
    expect(framesOf(await judged('tm1638', file))).toEqual(['42 01 00 10 00']);
  });

  it('has the bytes of an I2C decoder turned round', async () => {
    const record = await judged(
      'tm1637',
      events(['0x01', false], ['0x01', true, '0x60'], ['0x78', true]).replace('false,,,', 'true,,,'),
    );
    expect([framesOf(record), record.verdict]).toEqual([['40', 'C0 06', '8F'], 'pass']);
  });

  it('is not complete from an export that leaves out its commands', async () => {
    const record = await judged('tm1637', lines(PACKETS, '0.1,1,0x01,0x60,Read,ACK'));
    expect([framesOf(record), record.complete]).toEqual([['C0 06'], false]);
  });
});

it.each([
  ['tm1650', 'S 48 21 P\nS 68 3G P\n', /line 2: cannot read "3G"/],
  ['tm1650', 'S 48 21 P\n68 3F\n', /line 2: this byte is outside any frame/],
  ['tm1638', '40\n192 63\n8F\n', /line 2: cannot read "192"/],
  [
    'tm1650',
    lines(PACKETS, '0.1,0,0x34,0x06,Write,ACK', '0.2,0,0x34,0x3F,Write,ACK'),
    /line 3: the Packet IDs do not show/,
  ],
  ['tm1638', lines('Time [s],Packet ID,MOSI,MISO', '0,,0x40,', '0,,0x8F,'), /Enable line/],
  ['tm1638', lines(SPI_EVENTS, '"SPI","result",0,0,0x40,0x00'), /Enable line/],
  ['tm1638', lines('Time [s],Packet ID,MOSI,MISO', '0,1,0x0040,'), /8 bits per transfer/],
  ['tm1638', 'spi-1: 40\nspi-1: C0\nspi-1: 06\n', /-A spi=mosi-transfer/],
  ['tm1638', 'spi-1: C0\nspi-1: 06\nspi-1: C0 06\n', /-A spi=mosi-transfer/],
  ['tm1638', '0x40\n0x8F\n0xC0 0x00:16\n', /line 3: cannot read "0x00:16"/],
  ['tm1650', '48 21\n68 3F\nS 6A 06 P\n', /line 2: this byte is outside any frame/],
  ['tm1637', '40\n42 r\n', /line 2: cannot read "r"/],
  ['tm1638', 'S 24 W 01 P\n', /the TM1638 has none/],
  ['tm1650', 'spi-1: C0 06\n', /has a two-wire bus/],
  ['tm1640', events(['0x01', false]), /no ACK slot/],
  ['tm1650', 'i2c-1: Start\ni2c-2: Start\n', /more than one bus/],
  ['tm1650', 'i2c-1: Start\ni2c-1: Data write: 21\n', /line 2: this frame has no address/],
  ['tm1650', 'name,type,start_time,duration,"data"\n"Async Serial","data",0,0,0x41\n', /not of I2C or SPI/],
])('refuses bad log %#', async (chip, file, message) => {
  await expect(judged(chip, file)).rejects.toThrow(message);
});

describe('a debug print', () => {
  it('may have 0x0A as A between two ACKs', async () => {
    const record = await judged('tm1650', 'S 48 A 1 A P\nS 68 A A A P\n');
    expect(framesOf(record)).toEqual(['48 01', '68 0A']);
    expect(acksOf(record)).toEqual(['AA', 'AA']);
  });

  it.each([
    ['tm1650', lines('48', '21', '68', '3F')],
    ['tm1637', lines('40', 'C0', '3F', '4F', '8F')],
  ])('of one byte a line is refused for a %s', async (chip, file) => {
    await expect(judged(chip, file)).rejects.toThrow('does not say where a frame ends');
  });

  it('may be a list of commands that are one byte long', async () => {
    expect(framesOf(await judged('tm1637', lines('40', '88', '8A', '8F')))).toEqual(['40', '88', '8A', '8F']);
  });
});
