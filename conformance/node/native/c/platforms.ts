/** What the build must know of a platform. Its shim is every source file in its `folders` of shims/c/. */
export interface Platform {
  readonly id: string;
  readonly name: string;
  readonly folders: readonly string[];
  /** An include or a piece of code that gives the platform away. */
  readonly includeSign?: RegExp;
  readonly codeSign?: RegExp;
  /** The platform's headers, each with the shim's file that stands in for it. */
  readonly headers: readonly (readonly [RegExp, string])[];
  /** The names and headers that are the platform's, whether the shim has them or not. */
  readonly ownNames: RegExp;
  /** The functions that a program must define. */
  readonly entries: readonly string[];
  readonly flags: readonly string[];
  readonly linkFlags?: readonly string[];
  /** A microcontroller: `long` has 32 bits, the clock starts at 1970, and there is no exit code. */
  readonly isBareMetal: boolean;
  /** Whether the shim has registers. See shims/c/runtime/registers.c. */
  readonly hasRegisters?: boolean;
  /** The types that are wider in the build than on the board. */
  readonly widerTypes: readonly ('int' | 'long')[];
}

const FREERTOS_NAMES = String.raw`(?:[xv]|ux|ul|pv|pc|e)(?:Task|Queue|Semaphore|Timer|EventGroup|Port|StreamBuffer|Ringbuffer)\w+|(?:port|task)[A-Z]\w+|freertos/.*`;
const ESP_NAMES = String.raw`(?:esp|ets|gpio|rtc|i2c|spi|uart|ledc|rmt|adc|nvs|gptimer|heap_caps|sntp)_.*|(?:ESP|GPIO|I2C|SPI|REG|CONFIG)_\w+|GPIO|(?:driver|soc|hal|rom|lwip|esp32\w*)/.*|${FREERTOS_NAMES}`;
const ARDUINO_NAMES = String.raw`(?:TwoWire|SPIClass|HardwareSerial|Stream|Print|String|EEPROMClass)::\w+|(?:avr|util)/.*|(?:SoftwareSerial|HardwareSerial)\.h|pulseIn\w*|shiftOut\w+|analog[A-Z]\w+|pgm_\w+|PIN_(?:A\d|SPI_\w+|WIRE_\w+)|str(?:upr|lwr|rev|lcpy|lcat)|\w+_P|ISR|\w+_vect|(?:TCCR|TCNT|TIMSK|TIFR|OCR|ICR|UCSR|UBRR|UDR)\d\w*|TW[BCSDA]R|SP[CSD]R|AD(?:CSR[AB]|MUX)|(?:PORT|DDR|PIN)[A-L]`;
const ESP_ARDUINO_NAMES = String.raw`${ARDUINO_NAMES}|${ESP_NAMES}|EspClass::\w+|hw_timer_t|(?:WiFi|ESP|HTTP|Web|BLE|Bluetooth|Ticker|Preferences|SPIFFS|LittleFS|FS\.).*|(?:ledc|timer|touch|dac)[A-Z]\w+|config(?:Tz)?Time|getLocalTime|GP[OIE][SC]?`;

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

const ESP_HEADERS: Platform['headers'] = [
  [/^freertos\/(FreeRTOS|FreeRTOSConfig|portmacro|projdefs|task|queue|semphr|timers)\.h$/, 'freertos.h'],
  [/^((driver|esp_private)\/gpio|hal\/gpio_types|(esp32\w*\/)?rom\/gpio|esp_rom_gpio|soc\/gpio_num)\.h$/, 'esp-gpio.h'],
  [/^(driver\/i2c(_master|_types)?|hal\/i2c_types)\.h$/, 'esp-i2c.h'],
  [/^(driver\/spi_(master|common)|hal\/spi_types)\.h$/, 'esp-spi.h'],
  [
    /^(esp_(system|err|log|event|check|timer|attr|types|random|rom_sys|idf_version|task_wdt|bit_defs|heap_caps)|nvs_flash|(esp32\w*\/)?rom\/ets_sys)\.h$/,
    'esp-system.h',
  ],
];

const ARDUINO_HEADERS: Platform['headers'] = [
  [
    /^(arduino|wprogram|wiring_private|pins_arduino|binary|print|printable|stream|wstring|hardwareserial)\.h$/i,
    'Arduino.h',
  ],
  [/^(avr\/(io|interrupt|pgmspace|wdt)|util\/(delay|atomic)|pgmspace)\.h$/, 'Arduino.h'],
  [/^wire\.h$/i, 'Wire.h'],
  [/^spi\.h$/i, 'SPI.h'],
  [/^eeprom\.h$/i, 'EEPROM.h'],
];

const defined = (...names: string[]): string[] => names.map((name) => `-D${name}`);

const ARDUINO: Platform = {
  id: 'arduino',
  name: 'Arduino',
  folders: ['arduino', 'arduino/avr', 'libc'],
  includeSign: /^(Arduino|WProgram|Wire|SPI)\.h$/,
  headers: ARDUINO_HEADERS,
  ownNames: whole(ARDUINO_NAMES),
  entries: ['setup', 'loop'],
  flags: [
    '-fsigned-char',
    ...defined('ARDUINO=10819', 'ARDUINO_ARCH_AVR', 'ARDUINO_AVR_UNO', 'F_CPU=16000000L'),
    ...defined('AVR', '__AVR', '__AVR__', '__AVR_ATmega328P__'),
  ],
  isBareMetal: true,
  hasRegisters: true,
  widerTypes: ['int', 'long'],
};

const ARDUINO_ESP32: Platform = {
  id: 'arduino-esp32',
  name: 'Arduino for ESP32',
  folders: ['arduino', 'arduino/esp', 'esp-idf', 'libc'],
  headers: [...ARDUINO_HEADERS, ...ESP_HEADERS],
  ownNames: whole(ESP_ARDUINO_NAMES),
  entries: ['setup', 'loop'],
  flags: [
    '-funsigned-char',
    ...defined('ARDUINO=10819', 'ARDUINO_ARCH_ESP32', 'ESP32', 'ESP_PLATFORM', 'F_CPU=240000000L'),
  ],
  isBareMetal: true,
  widerTypes: ['long'],
};

const ARDUINO_ESP8266: Platform = {
  ...ARDUINO_ESP32,
  id: 'arduino-esp8266',
  name: 'Arduino for ESP8266',
  flags: ['-funsigned-char', ...defined('ARDUINO=10819', 'ARDUINO_ARCH_ESP8266', 'ESP8266', 'F_CPU=80000000L')],
};

const ESP_IDF: Platform = {
  id: 'esp-idf',
  name: 'ESP-IDF',
  folders: ['esp-idf', 'libc'],
  includeSign: /^(freertos\/|driver\/|esp_|sdkconfig\.h$)/,
  codeSign: /\bapp_main\s*\(/,
  headers: ESP_HEADERS,
  ownNames: whole(ESP_NAMES),
  entries: ['app_main'],
  flags: ['-funsigned-char', '-DESP_PLATFORM'],
  isBareMetal: true,
  widerTypes: ['long'],
};

const STM32: Platform = {
  id: 'stm32',
  name: 'STM32 HAL',
  folders: ['stm32', 'libc'],
  includeSign: /^stm32[a-z]+\d\w*\.h$/i,
  codeSign: /\b(HAL_(GPIO|I2C|SPI)_\w+|HAL_Delay|HAL_Init|LL_GPIO_\w+|GPIO_TypeDef|(I2C|SPI)_HandleTypeDef)\b/,
  headers: [
    [/^(stm32[a-z]+\d?\w?xx?(_hal(_\w+)?)?|stm32[a-z]\d{3}x\w|core_cm\w+|cmsis_\w*(gcc|compiler))\.h$/i, 'stm32-hal.h'],
    [/^stm32\w+_ll_(gpio|bus|utils)\.h$/i, 'stm32-ll.h'],
  ],
  ownNames: whole(
    String.raw`(?:_*HAL|LL|RCC|GPIO|NVIC|TIM|I2C|SPI|UART|USART|DMA|RTC|ADC|EXTI|SysTick|IWDG)_\w+(?:::\w+)?|\w+_(?:Handle|Init)?TypeDef(?:::\w+)?|__(?:[gs]et_[A-Z]+|WFE|SEV)|RCC|RTC|(?:ADC|DMA|TIM)\d\w*|GPIO[A-K]_BASE|AFIO|EXTI|SCB|FLASH|(?:v?u|uc|s)(?:8|16|32)|os[A-Z]\w+|stm32.*\.h|cmsis_os2?\.h|FreeRTOS\.h|${FREERTOS_NAMES}`,
  ),
  entries: ['main'],
  flags: ['-funsigned-char', '-DUSE_HAL_DRIVER'],
  isBareMetal: true,
  hasRegisters: true,
  widerTypes: ['long'],
};

const PICO: Platform = {
  id: 'pico',
  name: 'Pico SDK',
  folders: ['pico', 'libc'],
  includeSign: /^(pico\/|hardware\/|pico\.h$)/,
  headers: [
    [
      /^(pico|pico\/(stdlib|stdio|time|types|platform|binary_info|multicore|printf|critical_section|stdio_usb)|hardware\/(gpio|timer|sync|clocks|watchdog))\.h$/,
      'pico-sdk.h',
    ],
    [/^hardware\/(i2c|spi)\.h$/, 'pico-controllers.h'],
  ],
  ownNames: whole(
    String.raw`(?:gpio|pio|sm_config|i2c|spi|uart|adc|pwm|dma|irq|rtc|clock|stdio|multicore|watchdog|cyw43|flash|alarm_pool|hardware_alarm|sleep|busy_wait|critical_section|mutex|sem|queue|spin_lock)_\w+|(?:add|cancel)_alarm\w*|set_sys_clock\w+|PICO_\w+|PIO|\w+_hw|(?:pico|hardware)/.*|.*\.pio\.h`,
  ),
  entries: ['main'],
  flags: ['-funsigned-char', ...defined('PICO_BUILD=1', 'PICO_ON_DEVICE=1', 'PICO_RP2040=1')],
  isBareMetal: true,
  widerTypes: ['long'],
};

const WIRING_PI: Platform = {
  id: 'wiringpi',
  name: 'wiringPi',
  folders: ['wiringpi'],
  includeSign: /^wiring(Pi\w*|Shift)\.h$/,
  codeSign: /wiringPiSetup/,
  headers: [
    [/^wiringPi(I2C|SPI)?\.h$/, 'wiring-pi.h'],
    [/^wiringShift\.h$/, 'wiring-shift.h'],
  ],
  ownNames: whole(
    String.raw`(?:wiringPi|softPwm|softTone|pwm|pi|serial)[A-Z]\w+|analog(?:Read|Write)|digital(?:Read|Write)\w+|\w+PinToGpio|pinModeAlt|getAlt|waitForInterrupt|(?:wiring\w+|softPwm|softTone|pigpio\w*|gpiod|lgpio|bcm2835)\.h(?:pp)?`,
  ),
  entries: ['main'],
  flags: ['-funsigned-char'],
  // See shims/c/wiringpi/devices.c. A program that loads the library at run time finds the shim's symbols.
  linkFlags: [
    '-rdynamic',
    ...['open', 'open64', 'fopen', 'fopen64', 'read', 'write', 'ioctl', 'dlopen'].map((name) => `-Wl,--wrap=${name}`),
  ],
  isBareMetal: false,
  widerTypes: [],
};

const REGISTERS_OF_8051 = /^(reg\w?5[12]\w*|at89\w+|(stc|iap)\w+|(1[0125]|89|90)[cflw]\d+\w*|8051|8052)\.h$/i;

const C51: Platform = {
  id: 'c51',
  name: 'Keil C51',
  folders: ['c51'],
  includeSign: new RegExp(`${REGISTERS_OF_8051.source}|^intrins\\.h$`, 'i'),
  codeSign: /\b(sbit|sfr)\s+\w+\s*=/,
  headers: [
    [REGISTERS_OF_8051, 'mcs51.h'],
    [/^intrins\.h$/i, 'intrins.h'],
    [/^stdio\.h$/i, 'stdio.h'],
  ],
  ownNames: whole(
    String.raw`absacc\.h|rtx51\w*\.h|[XCDP](?:BYTE|WORD)|_[a-z]+_|(?:ADC|IAP|ISP|PCA|PWM|WDT|CCAP|SP|S[2-4]|T[2-4]|AUX|INT|CLK|IRC)[A-Z_\d]+|P\d(?:PU|SR|DR|IE|NCS|ASF)`,
  ),
  entries: ['main'],
  // With only ISO C's names, the system's headers leave a program its own `uint`, `index` and `y1`.
  flags: ['-fsigned-char', '-fno-builtin', '-D_ISOC99_SOURCE', ...defined('__C51__=960')],
  isBareMetal: true,
  hasRegisters: true,
  widerTypes: ['int'],
};

export const PLATFORMS: readonly Platform[] = [
  ARDUINO,
  ARDUINO_ESP32,
  ARDUINO_ESP8266,
  ESP_IDF,
  STM32,
  PICO,
  WIRING_PI,
  C51,
];

/** The board for a sketch that failed to build for an AVR, if the compiler stumbled on something that only an ESP has. */
export function espBoardFor(complaint: string): Platform | undefined {
  if (/ESP8266|'D\d'/.test(complaint)) return ARDUINO_ESP8266;
  const signs =
    /ESP|WiFi|hw_timer_t|portMUX|Ticker|IRAM_ATTR|ICACHE_|OUTPUT_OPEN_DRAIN|INPUT_PULLDOWN|GPIO_NUM_|\b(esp_|freertos\/|driver\/|[xv]Task)|(named '|::)(printf|setPins)\b|Wire\.begin *\(.*,|SPI\.begin *\(.*,/;
  return signs.test(complaint) ? ARDUINO_ESP32 : undefined;
}
