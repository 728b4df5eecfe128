import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempFolder } from '../../../reports/testing/temp-folder.ts';
import { vcdOf } from '../../driver/testing/capture-files.ts';
import { framesOf, hostFor, judged, linesOf } from '../../driver/testing/judged.ts';
import { packageFile } from '../../node/package-file.ts';

const TRAFFIC = {
  tm1638: '[0x40] [0xC0 0x06 0x06 0x5B] [0x8F] [0x8F] [0x42 0x01 0x00 0x10 0x00]',
  tm1637: '[0x40] [0xC0 0x06 0x5B] [0x8F]',
  tm1650: '[0x48 0x21] [0x68 0x3F] [0x6A 0x06] [0x4F 0x47]',
};
const SPI = 'spi:clk=CLK:cs=STB:cpol=1:cpha=1';
const I2C = 'i2c:scl=CLK:sda=DIO';
const SAMPLES = '--protocol-decoder-samplenum';

it.each([
  ['tm1638', `${SPI}:mosi=DIO`],
  ['tm1638', `${SPI}:mosi=DIO:bitorder=lsb-first -A spi=mosi-transfer`],
  ['tm1638', `${SPI}:miso=DIO ${SAMPLES}`],
  ['tm1638', `${SPI}:mosi=DIO:miso=STB`],
  ['tm1638', `${SPI}:mosi=DIO:miso=STB -A spi=mosi-transfer:miso-transfer`],
  ['tm1637', I2C],
  ['tm1637', `${I2C}:address_format=unshifted ${SAMPLES}`],
  ['tm1650', `${I2C} -A i2c=addr-data`],
  ['tm1650', `${I2C}:address_format=unshifted -A i2c=address-read:address-write:data-read:data-write`],
])('gets the frames of a %s from sigrok-cli -P %s', async (chip, decoder) => {
  const host = hostFor(chip).send(TRAFFIC[chip]);
  const vcd = tempFolder().save('bus.vcd', vcdOf(host, linesOf(chip)));
  const annotations = execFileSync('sigrok-cli', ['-I', 'vcd:downsample=500', '-i', vcd, '-P', ...decoder.split(' ')]);
  expect(framesOf(await judged(chip, annotations))).toEqual(framesOf(await judged(chip, host)));
});

it('reads a table that Saleae Logic 2 exported', async () => {
  const table = readFileSync(packageFile('..', 'shared', 'captures', 'csv', 'saleae_i2c_analyzer_arduino.csv'), 'utf8');
  const record = await judged('tm1650', table);
  expect([framesOf(record)[0], record.frames[0].acks]).toEqual(['10 4F 00', 'AAA']);
  expect(record.stats).toMatchObject({ frames: table.match(/"I2C","address"/g).length, chipFrames: 0 });
});
