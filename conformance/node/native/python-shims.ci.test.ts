// What each platform's calls do on the pins. The expected requests follow the platforms' own documentation.
import { expect, it } from 'vitest';
import { transcript } from './testing/python-driver.ts';

/** A line of Python, then the requests that it makes. A reply follows its request after ` < `. */
type Step = readonly [python: string, ...requests: string[]];

const RAISES = `def raises(kind, call, *args):
    try: call(*args)
    except kind as error: return error
    assert False, "no exception"
`;

async function expectSteps(platform: string, steps: readonly Step[]): Promise<void> {
  const exchanges = steps.flatMap(([, ...requests]) => requests.map((request) => request.split(' < ')));
  const replies = exchanges.flatMap((exchange) => exchange.slice(1));
  const { requests } = await transcript(platform, RAISES + steps.map(([python]) => python).join('\n'), replies);
  expect(requests).toEqual(exchanges.map(([request]) => request));
}

it('MicroPython: pins and time', () =>
  expectSteps('micropython', [
    ['from machine import *; import time; p = Pin(5)'],
    ['p.init(Pin.IN, Pin.PULL_UP); p(1)', 'pin 5 up', 'pin 5 up'],
    ['Pin(5, Pin.OUT); p.toggle()', 'pin 5 1', 'pin 5 0'],
    ['p.init(Pin.OPEN_DRAIN); p.value("yes")', 'pin 5 0', 'pin 5 up'],
    ['p.init(pull=None); assert p() == 1', 'pin 5 z', 'read 5 < 1'],
    ['Pin("B4", Pin.OPEN_DRAIN); Pin.board.X1.init(Pin.OUT)', 'pin B4 z', 'pin X1 0'],
    ['Signal(6, Pin.OUT, invert=True).off()', 'pin 6 0', 'pin 6 1'],
    ['time.sleep_us(3); time.sleep(0.0015); time.sleep_ms(-1)', 'delay 3000', 'delay 1500000 1000000', 'yield'],
    ['import pyb; pyb.Pin("Y1", pyb.Pin.OUT_PP).high(); pyb.udelay(1)', 'pin Y1 0', 'pin Y1 1', 'delay 1000'],
    ['Pin(7, Pin.IN).irq(trigger=Pin.IRQ_RISING, handler=print)', 'pin 7 z'],
    ['w = PWM(Pin(8), freq=500); w.duty_u16(16384); assert (w.duty(), w.freq()) == (256, 500)'],
    ['assert (ADC(26).read_u16(), ADC(26).read()) == (32768, 2048)', 'yield', 'yield'],
    ['assert time.ticks_us() == 7', `time < ${(2 ** 30 + 7) * 1000}`],
  ]));

it('MicroPython: I2C and SPI', () =>
  expectSteps('micropython', [
    ['from machine import *; hard, soft = I2C(0), SoftI2C(Pin(1), Pin(2))'],
    [
      'assert hard.writeto(0x24, "ab") == 1',
      'i2c SCL SDA 400000 [ 0x48 0x61 0x62 ] < ok A A N',
      'i2c SCL SDA 400000 ] < ok',
    ],
    ['assert raises(OSError, soft.readfrom, 1, 1).errno == 19', 'i2c 1 2 0 [ 0x03 rn ] < ok N', 'i2c 1 2 0 ] < ok'],
    [
      'assert soft.readfrom_mem(1, 0x203, 2, addrsize=16) == b"\\xab\\x01"',
      'i2c 1 2 0 [ 0x02 0x02 0x03 < ok A A A',
      'i2c 1 2 0 [ 0x03 r rn ] < ok A AB 01',
    ],
    ['soft.start(); assert soft.write(b"@") == 1', 'i2c 1 2 0 [ < ok', 'i2c 1 2 0 0x40 < ok A'],
    ['raises(OSError, hard.start); raises(TypeError, hard.writeto, 1, [2])'],
    ['s = SPI(1, 250000, polarity=1, phase=1, firstbit=SPI.LSB, sck=Pin(3))', 'spi 3 MOSI MISO 250000 3 lsb < ok'],
    ['assert s.read(1, 0xFF) == b"\\x12"', 'spi 3 MOSI MISO 250000 3 lsb 0xFF < ok 12'],
  ]));

it('micro:bit', () =>
  expectSteps('micropython', [
    ['from microbit import *; raises(ValueError, pin1.write_digital, 2)'],
    ['pin1.write_digital(1); pin1.read_digital()', 'alias 1 pin1', 'pin pin1 1', 'pin pin1 down', 'read pin1 < 0'],
    ['i2c.write(0x24, b"1"); sleep(2)', 'i2c SCL SDA 100000 [ 0x48 0x31 ] < ok A A', 'delay 2000000'],
    ['assert temperature() == 21', 'yield'],
  ]));

it('CircuitPython', () =>
  expectSteps('circuitpython', [
    ['import board, busio, time, microcontroller; from digitalio import *'],
    ['p = DigitalInOut(board.D5); raises(ValueError, DigitalInOut, board.D5)', 'pin D5 z'],
    ['raises(AttributeError, setattr, p, "value", True); p.pull = Pull.UP', 'pin D5 up'],
    ['p.switch_to_output(True, DriveMode.OPEN_DRAIN); p.value = 0', 'pin D5 z', 'pin D5 0'],
    ['p.value = 1; p.direction = Direction.OUTPUT; p.value = 1', 'pin D5 z', 'pin D5 0', 'pin D5 1'],
    ['assert "is output" in str(raises(AttributeError, lambda: p.pull))'],
    ['p.deinit(); raises(ValueError, p.switch_to_input)', 'pin D5 z'],
    ['time.sleep(1e-5); microcontroller.delay_us(2)', 'delay 10000 0', 'delay 2000'],
    ['from adafruit_bus_device.i2c_device import I2CDevice; raises(RuntimeError, board.I2C().scan)'],
    ['d = I2CDevice(board.I2C(), 0x24)', 'i2c SCL SDA 100000 [ 0x48 ] < ok A'],
    [
      'with d: raises(OSError, d.write, b"1")',
      'i2c SCL SDA 100000 [ 0x48 0x31 ] < ok A N',
      'i2c SCL SDA 100000 ] < ok',
    ],
    ['from adafruit_bus_device import spi_device; s = busio.SPI(board.A, board.B)', 'spi A B - 100000 0 msb < ok'],
    ['d = spi_device.SPIDevice(s, DigitalInOut(board.CS), baudrate=9, phase=1)', 'pin CS z', 'pin CS 1'],
    [
      'with d as bus: bus.write(b"abc", start=2)',
      'spi A B - 9 1 msb < ok',
      'pin CS 0',
      'spi A B - 9 1 msb 0x63 < ok 00',
      'pin CS 1',
    ],
  ]));

it('RPi.GPIO, wiringpi and lgpio', () =>
  expectSteps('raspberry-pi', [
    ['import RPi.GPIO as G, time; raises(RuntimeError, G.setup, 7, G.OUT)'],
    ['G.setmode(G.BOARD); raises(ValueError, G.setup, 6, G.OUT); raises(RuntimeError, G.output, 7, 1)'],
    ['G.setup([7, 8], G.OUT); G.output((7, 8), (0x80, False))', 'pin 7 0', 'pin 8 0', 'pin 7 1', 'pin 8 0'],
    ['G.setup(7, G.IN, G.PUD_UP); assert G.input(7) == 0', 'pin 7 up', 'read 7 < 0'],
    ['G.setup(7, G.OUT); time.sleep(1e-8); G.cleanup()', 'pin 7 1', 'delay 10', 'pin 7 z', 'pin 8 z'],
    ['G.setmode(G.BCM); raises(RuntimeError, G.add_event_detect, 9, G.BOTH); G.setup(9, G.IN)', 'pin 9 z'],
    ['G.add_event_detect(9, G.BOTH, print); assert not G.event_detected(9)', 'yield'],
    ['assert G.wait_for_edge(9, G.RISING, timeout=2) is None; raises(RuntimeError, G.PWM, 9, 1)', 'delay 2000000'],
    ['G.setup(10, G.OUT); G.PWM(10, 440).start(50)', 'pin 10 0'],
    ['import wiringpi as w; w.digitalWrite(1, 1); w.pinMode(1, w.GPIO.OUTPUT)', 'pin 1 z', 'pin 1 1'],
    ['import lgpio as l; l.gpio_claim_output(0, 2, 1, l.SET_OPEN_DRAIN); l.gpio_write(0, 2, 0)', 'pin 2 z', 'pin 2 0'],
  ]));

it('gpiod 1 and 2, and periphery', () =>
  expectSteps('raspberry-pi', [
    ['import gpiod; from gpiod.line import *; S = gpiod.LineSettings'],
    ['import glob, os; assert "gpiochip0" in os.listdir("/dev") and os.path.exists("/dev/i2c-1")'],
    ['assert not gpiod.Chip(*glob.glob("/dev/gpiochip*")).get_line_info("GPIO2").used'],
    ['out = S(Direction.OUTPUT, drive=Drive.OPEN_DRAIN, output_value=Value.ACTIVE)'],
    ['r = gpiod.request_lines("/dev/gpiochip0", config={(1, "GPIO2"): out})', 'pin 1 z', 'pin 2 z'],
    ['r.set_value(2, Value.INACTIVE); raises(OSError, gpiod.Chip("0").request_lines, {1: out})', 'pin 2 0'],
    ['r.reconfigure_lines({1: S(Direction.INPUT, bias=Bias.PULL_UP, active_low=True)})', 'pin 1 up'],
    ['assert r.get_value(1) is Value.ACTIVE; raises(PermissionError, r.set_value, 1, Value.ACTIVE)', 'read 1 < 0'],
    ['r.release(); l = gpiod.Chip("gpiochip0").get_line(2); raises(PermissionError, l.get_value)'],
    ['l.request(consumer="x", type=gpiod.LINE_REQ_DIR_OUT, default_vals=[1])', 'pin 2 1'],
    ['l.set_direction_input(); l.set_direction_output()', 'pin 2 z', 'pin 2 0'],
    ['from periphery import GPIO; p = GPIO("/dev/gpiochip0", 3, "high")', 'pin 3 1'],
    ['p.direction = "in"; p.direction = "out"; raises(TypeError, p.write, 1)', 'pin 3 z', 'pin 3 0'],
    ['raises(OSError, GPIO, "/dev/gpiochip0", 3, "in"); del p; GPIO("/dev/gpiochip0", 3, "in")', 'pin 3 z'],
    ['del l; gpiod.Chip("gpiochip0").get_line(2).request(type=gpiod.LINE_REQ_DIR_IN)', 'pin 2 z'],
    ['one, two = GPIO(4, "high"), GPIO(4, "out")', 'pin 4 1'],
    ['two.direction = "out"', 'pin 4 0'],
  ]));

it('smbus and spidev', () =>
  expectSteps('raspberry-pi', [
    ['import smbus, spidev; from smbus2 import i2c_msg; b = smbus.SMBus(1)'],
    ['b.write_block_data(1, 2, [3])', 'i2c SCL SDA 100000 [ 0x02 0x02 0x01 0x03 ] < ok A A A A'],
    [
      'assert b.read_word_data(1, 2) == 0x3412',
      'i2c SCL SDA 100000 [ 0x02 0x02 < ok A A',
      'i2c SCL SDA 100000 [ 0x03 r rn ] < ok A 12 34',
    ],
    [
      'assert raises(OSError, b.write_byte, 1, 2).errno == 121',
      'i2c SCL SDA 100000 [ 0x02 0x02 ] < ok A N',
      'i2c SCL SDA 100000 ] < ok',
    ],
    ['m = i2c_msg.read(1, 1); b.i2c_rdwr(m); assert list(m) == [9]', 'i2c SCL SDA 100000 [ 0x03 rn ] < ok A 09'],
    ['s = spidev.SpiDev(0, 1); s.max_speed_hz = 9; raises(OSError, setattr, s, "lsbfirst", True)', 'pin CE1 1'],
    [
      'assert s.xfer2([1]) == [2]',
      'spi SCK MOSI MISO 9 0 msb < ok',
      'pin CE1 0',
      'spi SCK MOSI MISO 9 0 msb 0x01 < ok 02',
      'pin CE1 1',
    ],
  ]));
