import { say } from '../../../reports/messages/message.ts';
import { type Ack, type ByteLog, type Direction, FrameCollector, LogError, unreadable } from './byte-log.ts';
import { byteIn, isCharacter, SaleaeTable, type TableRow } from './saleae-table.ts';

const RESULT = 'decoded protocol result';
const I2C_RESULT = /^(?:Setup (Read|Write) to \[(.*)\]|(.*?)) ?\+ (ACK|NAC?K|Missing ACK\/NAK)$/;
const USE_ANOTHER = "Export Logic 2's data table or the raw channels instead.";
const NO_ENABLE =
  "Give STB to the SPI analyzer as its Enable line, and export Logic 2's data table or the raw channels.";

type Content = Omit<ByteLog, 'format'>;

/** Reads what the I2C and SPI analyzers of Saleae Logic 1 and 2 export. `wires` picks one where a table has both. */
export function readSaleae(lines: readonly string[], wires: number): ByteLog {
  const table = new SaleaeTable(lines);
  const has = (heading: string): boolean => table.headings.includes(heading);
  const isSpi = (has('mosi') || has('miso')) && (wires === 3 || !has('address'));
  if (!isSpi && !has('address') && !has(RESULT)) {
    throw new LogError("this is a decoder's export, but not of I2C or SPI. Export the raw digital channels instead.");
  }
  const [spi, i2c] = has('type') ? [spiEvents, i2cEvents] : [spiPackets, i2cPackets];
  const content = (has(RESULT) ? i2cResults : isSpi ? spi : i2c)(table);
  return { format: `Saleae ${content.decoder} table`, ...content };
}

/** Reads Logic 2's data table, which has a row for each START, address, byte and STOP. */
function i2cEvents(table: SaleaeTable): Content {
  const collector = new FrameCollector();
  for (const { line, timeNs, cell } of rowsOfAnalyzer(table, ['start', 'address'])) {
    const type = cell('type').toLowerCase();
    if (type === 'start') collector.open(line, timeNs, 'restart');
    else if (type === 'stop') collector.close();
    else if (type === 'address') {
      collector.address(byteIn(cell('address'), line), directionIn(cell('read'), line), line, timeNs);
    } else if (type === 'data') collector.byte(byteIn(cell('data'), line), line);
    else throw unreadable(cell('type'), line, 'Expected start, address, data or stop.');
    if (type === 'address' || type === 'data') collector.ack(ackIn(cell('ack'), line));
  }
  collector.close('cut');
  return { decoder: 'I2C', frames: collector.frames };
}

function spiEvents(table: SaleaeTable): Content {
  if (!table.some(({ cell }) => /^(en|dis)able$/i.test(cell('type')))) {
    throw new LogError(`the table does not show where its frames begin. ${NO_ENABLE}`);
  }
  const collector = new FrameCollector();
  const takeByte = spiByteTaker(table, collector, false);
  let skipped = false;
  for (const row of rowsOfAnalyzer(table, ['enable', 'result'])) {
    const type = row.cell('type').toLowerCase();
    if (type === 'enable') collector.open(row.line, row.timeNs);
    else if (type === 'disable') collector.close();
    else if (type === 'error') skipped = true;
    else if (type === 'result') {
      if (!collector.current && collector.frames.length === 0) collector.open(row.line, row.timeNs).joinedLate = true;
      takeByte(row);
    } else throw unreadable(row.cell('type'), row.line, 'Expected enable, result or disable.');
  }
  collector.close('cut');
  return {
    decoder: 'SPI',
    frames: collector.frames,
    incomplete: skipped,
    remarks: skipped ? [say('capture.skipped-transfers')] : [],
  };
}

/** Logic 2 puts all its analyzers in one table. The one that is wanted has rows of these types. */
function* rowsOfAnalyzer(table: SaleaeTable, types: readonly string[]): Generator<TableRow> {
  const names = new Set<string>();
  for (const { cell } of table.rows()) if (types.includes(cell('type').toLowerCase())) names.add(cell('name'));
  if (names.size > 1) throw new LogError("the table holds more than one bus. Export only the display's analyzer.");
  for (const row of table.rows()) if (names.has(row.cell('name'))) yield row;
}

/** Reads the older export, which has a row for each data byte, and one for an address only when that was not acknowledged. */
function i2cPackets(table: SaleaeTable): Content {
  const collector = new FrameCollector();
  const ascii = table.some(({ cell }) => isCharacter(cell('address')) || isCharacter(cell('data')));
  const numbered = numbersPackets(table);
  const ackHeading = table.headings.find((heading) => heading.startsWith('ack')) ?? '';
  let packet: string | undefined;
  for (const { line, timeNs, cell } of table.rows()) {
    // A byte with no address yet belongs to a frame that began before the capture.
    if (cell('address') === '' && !collector.current) continue;
    const [address, direction] = [byteIn(cell('address'), line, ascii), directionIn(cell('read/write'), line)];
    const ack = ackIn(cell(ackHeading), line);
    const hasData = cell('data') !== '';
    const { current } = collector;
    const isSame = hasData && current?.bytes[0] === address && current.direction === direction;
    // A host may go on after its address is refused. A byte that is then acknowledged is from another attempt.
    const afterRefusal = isSame && packet === undefined && ack !== 'A';
    const readIsOver = direction === 'read' && current?.acks.at(-1) === 'N';
    const inPacket = isSame && packet === cell('packet id') && !readIsOver;
    if (inPacket && !numbered) {
      throw new LogError(`the Packet IDs do not show whether a new frame begins here. ${USE_ANOTHER}`, line);
    }
    if (!afterRefusal && !inPacket) {
      collector.address(address, direction, line, timeNs);
      collector.ack(hasData ? 'A' : ack);
    }
    packet = hasData ? cell('packet id') : undefined;
    if (!hasData) continue;
    collector.byte(byteIn(cell('data'), line, ascii), line);
    collector.ack(ack);
  }
  collector.close();
  return { decoder: 'I2C', frames: collector.frames, omitsLoneBytes: true };
}

function spiPackets(table: SaleaeTable): Content {
  if (!numbersPackets(table)) throw new LogError(`the Packet IDs do not show where the frames begin. ${NO_ENABLE}`);
  const collector = new FrameCollector();
  const ascii = table.some(({ cell }) => isCharacter(cell('mosi')) || isCharacter(cell('miso')));
  const takeByte = spiByteTaker(table, collector, ascii);
  let packet: string | undefined;
  for (const row of table.rows()) {
    if (row.cell('packet id') !== packet) collector.open(row.line, row.timeNs);
    packet = row.cell('packet id');
    takeByte(row);
  }
  collector.close();
  return { decoder: 'SPI', frames: collector.frames };
}

/** Whether the Packet IDs tell frames apart. Some exports leave that column empty, or put 0 in every row. */
function numbersPackets(table: SaleaeTable): boolean {
  return varies(table, 'packet id') || table.some(({ cell }) => Number(cell('packet id')) > 0);
}

/** These chips have one data line, which may have been given to the analyzer as either of its two. */
function spiByteTaker(table: SaleaeTable, collector: FrameCollector, ascii: boolean): (row: TableRow) => void {
  const misoVaries = varies(table, 'miso');
  const onMiso = !varies(table, 'mosi') && (misoVaries || !table.some(({ cell }) => cell('mosi') !== ''));
  return ({ line, cell }) => {
    collector.byte(byteIn(cell(onMiso ? 'miso' : 'mosi'), line, ascii), line);
    if (onMiso || !misoVaries || !collector.current) return;
    collector.current.miso ??= [];
    collector.current.miso.push(byteIn(cell('miso'), line, ascii));
  };
}

function varies(table: SaleaeTable, heading: string): boolean {
  let first = '';
  return table.some(({ cell }) => {
    first ||= cell(heading);
    return cell(heading) !== '' && cell(heading) !== first;
  });
}

/** Reads Logic 1's list of decoded protocols, which shows no STOP, and for SPI no frames at all. */
function i2cResults(table: SaleaeTable): Content {
  const partsOf = ({ cell }: TableRow): string[] => I2C_RESULT.exec(cell(RESULT)) ?? [];
  const analyzers = new Set<string>();
  for (const row of table.rows()) if (partsOf(row)[1]) analyzers.add(row.cell('analyzer name'));
  if (analyzers.size !== 1) {
    throw new LogError(`this is a decoder's export that does not show the frames of one bus. ${USE_ANOTHER}`);
  }
  const ascii = table.some((row) => isCharacter(partsOf(row)[2] ?? partsOf(row)[3] ?? ''));
  const collector = new FrameCollector();
  for (const row of table.rows()) {
    const { line, timeNs, cell } = row;
    if (!analyzers.has(cell('analyzer name'))) continue;
    const [, direction, address = '', data = '', ack] = partsOf(row);
    if (ack === undefined) throw unreadable(cell(RESULT), line, 'Expected an address or a byte, with its ACK.');
    if (direction) collector.address(byteIn(address, line, ascii), directionIn(direction, line), line, timeNs);
    else collector.byte(byteIn(data, line, ascii), line);
    collector.ack(ackIn(ack, line));
  }
  collector.close();
  return { decoder: 'I2C', frames: collector.frames };
}

function directionIn(cell: string, line: number): Direction {
  if (/^(read|r|true)$/i.test(cell)) return 'read';
  if (/^(write|w|false)$/i.test(cell)) return 'write';
  throw unreadable(cell, line, 'Expected Read or Write, or true or false.');
}

function ackIn(cell: string, line: number): Ack {
  if (/^(ack|true)$/i.test(cell)) return 'A';
  if (/^(nac?k|false)$/i.test(cell)) return 'N';
  if (/^(missing.*)?$/i.test(cell)) return '?';
  throw unreadable(cell, line, 'Expected ACK or NAK, or true or false.');
}
