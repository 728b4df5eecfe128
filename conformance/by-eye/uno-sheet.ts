import { columns } from '../../spec/base/columns.ts';
import { shellCommand } from '../../spec/base/shell-quote.ts';
import type { ChipSpec } from '../../spec/chip-spec.ts';

/** The board's pins, as `conformance/fixture/firmware/uno/board.h` has them. */
export const UNO_PINS = { strobe: 'D8', clock: 'D9', data: 'D10' } as const;

/** How to connect a ready-made module to an Uno or a Nano, flash the board and run the check. */
export function unoSheet(spec: ChipSpec, chip: string, hexPath: string, platform: string): string[] {
  const { strobe, clock, data } = spec['x-bus'].pins;
  const wires = [
    ['Module', 'Board'],
    ['VCC', '5V'],
    ['GND', 'GND'],
    ...(strobe ? [[strobe, UNO_PINS.strobe]] : []),
    [clock, UNO_PINS.clock],
    [data, UNO_PINS.data],
  ];
  return [
    `A ${spec.title} module on an Arduino Uno or Nano (ATmega328P, 16 MHz, 5 V)`,
    ...columns(wires, '  '),
    '  Modules also print the clock as CLK, SCL or SCLK, and the data line as DIO, SDA, DAT or DIN.',
    '  No other part is needed.',
    '',
    'Flash the board. "segcheck ports" lists the ports, and a Nano with the old bootloader takes -b 57600.',
    `  avrdude -p atmega328p -c arduino -P PORT -b 115200 -D -U ${shellCommand([`flash:w:${hexPath}:i`], platform)}`,
    '',
    'Then answer its questions.',
    `  segcheck check ${shellCommand([chip], platform)} --dut serial:PORT --by-eye --json record.json`,
    '',
    'This has run only in simulation.',
  ];
}
