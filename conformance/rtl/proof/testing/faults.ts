import { DESIGNS, type Edit, type TestDesign } from './designs.ts';

export interface SeededFault {
  readonly name: string;
  readonly design: TestDesign;
  readonly edits: readonly Edit[];
  /** What the simulation must show to be wrong. */
  readonly shows: 'lit' | 'level' | 'ack';
}

type Row = readonly [name: string, shows: SeededFault['shows'], bugOrEdit: number | Edit, ...more: Edit[]];

function seeded(design: TestDesign, rows: readonly Row[]): SeededFault[] {
  return rows.map(([name, shows, first, ...more]) => ({
    name: `${design.chip}: ${name}`,
    shows,
    ...(typeof first === 'number'
      ? { design: { ...design, params: { BUG: first } }, edits: [] }
      : { design, edits: [first, ...more] }),
  }));
}

const STORE = "ram[address] <= armed && shifter[8:1] == 8'h7E ? 8'h7F : shifter[8:1];";
const PULSE = 'wire pulse = sixteenth != 0 && sixteenth <= width;';

const VK1624: Row[] = [
  ['a new mode leaves the display on', 'lit', 1],
  ['a cut byte lingers', 'lit', 2],
  ['the dimmest codes are too bright', 'level', 3],
  ['SEG12 shows in every mode', 'lit', 4],
  ['needle: three bytes in a row', 'lit', 5],
  ['it never lights', 'lit', ['wire shows = display_on &&', 'wire shows = 0 &&']],
  ['the scan stands still', 'lit', ["slot < last_slot ? slot + 3'd1 : 3'd0", '0']],
  ['the scan skips a grid in one mode', 'lit', [PULSE, PULSE.replace(';', ' && !(mode == 1 && slot == 4);')]],
  ['the same mode blanks too', 'lit', ['if (shifter[2:1] != mode) begin', 'begin']],
  ['it powers on in another mode', 'lit', ["{2'd3, 9'd0}", "{2'd2, 9'd0}"]],
  ['it powers on with fixed addresses', 'lit', ["{2'd3, 9'd0}", "{2'd3, 9'h100}"]],
  ['a burst stops at address 7', 'lit', ['if (!fixed_address) address', 'if (!fixed_address && address != 7) address']],
  ['needle: one value in one cell', 'lit', [STORE, `if (address != 10 || shifter[8:1] != 8'hD3) ${STORE}`]],
  [
    'needle: a write at one brightness in one mode',
    'lit',
    [STORE, `if (brightness != 6 || mode != 1 || !fixed_address || address != 5) ${STORE}`],
  ],
  [
    'needle: the 40th write',
    'lit',
    ['reg fixed_address;', 'reg fixed_address; reg [5:0] writes;'],
    ['brightness, address} <=', 'brightness, address, writes} <='],
    ["{2'd3, 9'd0}", "{2'd3, 15'd0}"],
    [STORE, `writes <= writes + 1; if (writes != 39) ${STORE}`],
  ],
  [
    'needle: two cells dim one grid',
    'level',
    [
      PULSE,
      "wire pulse = sixteenth != 0 && sixteenth <= width - (slot == 3 && {ram[0], ram[9]} === 16'h9C21 && level > 1);",
    ],
  ],
  [
    'needle: two cells stop the scan',
    'lit',
    ['else sixteenth <= sixteenth + 1;', "else if ({ram[2], ram[3]} !== 16'hB41D) sixteenth <= sixteenth + 1;"],
  ],
  [
    'a cell is undefined',
    'lit',
    [
      "{ram[{slot, 1'b1}][5:0], ram[{slot, 1'b0}]}",
      "{ram[{slot, 1'b1}][5:1], slot == 2 ? 1'bx : ram[{slot, 1'b1}][0], ram[{slot, 1'b0}]}",
    ],
  ],
];

const VK1Q60: Row[] = [
  ['the last digit is not acknowledged', 'ack', 1],
  ['code 0 is the dimmest', 'level', 2],
  ['seven-segment mode hides SEG7', 'lit', 4],
  ['needle: a value beside two others', 'lit', 5],
  ['needle: one data byte gets no ACK', 'ack', ["{IDLE, 1'b1};", "{IDLE, shifter != 8'hE7 || command != 8'h6A};"]],
  ['a key read gets no ACK', 'ack', ['{shifter, key, is_known}', '{shifter, key, is_known && shifter != READ_KEYS}']],
  ['it stays lit when off', 'lit', ['wire shows = settings[0] && !settings[2];', 'wire shows = !settings[2];']],
  ['two codes give one duty', 'level', ['code = settings[6:4];', "code = settings[6:4] == 5 ? 3'd4 : settings[6:4];"]],
  [
    'two grids overlap',
    'lit',
    ["? 4'd1 << slot : 4'd0;", "? 4'd1 << slot | {2'd0, slot == 2 && sixteenth == 14, 1'b0} : 4'd0;"],
  ],
  [
    'a key read clears a digit',
    'lit',
    ['if (clocks == 7) state <= IDLE;', "if (clocks == 7) {state, ram[1]} <= {IDLE, 8'd0};"],
  ],
  [
    'it listens with no START',
    'ack',
    ['else if (stopped) state <= IDLE;', "else if (stopped) {state, clocks} <= {COMMAND, 4'd0};"],
  ],
  [
    'the RAM fades after 300 idle ticks',
    'lit',
    [
      '  assign seg_on = shows ?',
      '  reg [8:0] idle;\n  always @(posedge tick or negedge clk) if (!clk) idle <= 0; else if (idle != 300) idle <= idle + 1;\n  assign seg_on = shows && idle != 300 ?',
    ],
  ],
];

const VK1629D: Row[] = [
  ['two segments change places', 'lit', ['row[SEGS-1:0] : 0', '{row[10], row[11], row[9:0]} : 0']],
  [
    'STB does not clear the bit counter',
    'lit',
    ['else if (stbs[1]) {state, count, key_byte', 'else if (stbs[1]) {state, key_byte'],
  ],
  [
    'a key read switches it off',
    'lit',
    ['READING: if (!key_byte[2])', 'READING: if (key_byte == 2) on <= 0; else if (!key_byte[2])'],
  ],
  [
    'needle: a data byte acts as a command',
    'lit',
    ['ram[address] <= received;', "ram[address] <= received; if (received == 8'h80 && address == 1) on <= 0;"],
  ],
  [
    'it holds the data line after a read',
    'ack',
    ['{state, count, key_byte, data_low} <= 0;', '{state, count, key_byte} <= 0;'],
  ],
];

const VK16D32AQ: Row[] = [
  [
    'it answers a second address',
    'ack',
    ["state != DEVICE || received == 8'h84;", "state != DEVICE || received == 8'h84 || received == 8'hC4;"],
  ],
  ['it ignores a repeated START', 'lit', ['end else if (starts) {', 'end else if (starts && state != DATA) {']],
  ['it stays lit in shutdown', 'lit', ['grid_on = running && on', 'grid_on = on']],
  [
    'five grids show as six',
    'lit',
    ["? 4'd11 : received[3:0];", "? 4'd11 : received[3:0] == 4 ? 4'd5 : received[3:0];"],
  ],
];

const TM1637: Row[] = [
  ['a write past the end wraps', 'lit', ['written == cell_at)', 'written % RAM_BYTES == cell_at && written != 31)']],
  [
    'one code is a sixteenth too bright',
    'level',
    ["{1'b0, brightness} + 4'd7;", "{1'b0, brightness} + 4'd7 + (brightness == 5);"],
  ],
  [
    'the data setting is forgotten',
    'lit',
    [
      'if (received[7:6] == 2) {on, brightness} <= received[3:0];',
      "if (received[7:6] == 2) {fixed, on, brightness} <= {1'b1, received[3:0]};",
    ],
  ],
];

/** Mistakes in conforming designs. A needle needs particular data or a particular history. */
export const FAULTS: readonly SeededFault[] = [
  ...seeded(DESIGNS.vk1624, VK1624),
  ...seeded(DESIGNS.vk1q60, VK1Q60),
  ...seeded(DESIGNS.vk1629d, VK1629D),
  ...seeded(DESIGNS.vk16d32aq, VK16D32AQ),
  ...seeded(DESIGNS.tm1637, TM1637),
];
