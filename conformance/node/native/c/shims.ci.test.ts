// What the shims make of each platform's calls.
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { project } from '../testing/python-driver.ts';
import { shimFlags } from './flags.ts';
import { PLATFORMS } from './platforms.ts';
import { shimFolders, shimUnit } from './shim-files.ts';
import { SourceTree } from './source-tree.ts';
import { setupNamesHeader } from './stm32-setup-names.ts';
import { prepared, transcript } from './testing/c-driver.ts';

it.each(PLATFORMS)('compiles the shim of $name with no warning', (platform) => {
  const sdkconfig = '#define CONFIG_FREERTOS_HZ 100\n#define CONFIG_LOG_DEFAULT_LEVEL 3\n';
  const folders = [
    project({ 'sdkconfig.h': sdkconfig, 'stm32-setup-names.h': setupNamesHeader(new SourceTree([], [])) }),
    ...shimFolders(platform),
  ];
  for (const language of ['C', 'C++'] as const) {
    const flags = [...shimFlags(language, platform), ...folders.map((folder) => `-iquote${folder}`)];
    const args = [...flags, '-Wall', '-Wextra', '-Werror', '-fsyntax-only', '-x', language.toLowerCase(), '-'];
    expect(spawnSync('gcc', args, { input: shimUnit(platform, language), encoding: 'utf8' }).stderr).toBe('');
  }
});

it("keeps an AVR's latch, through calls, registers and saved pointers, and joins a sketch's tabs", async () => {
  const { requests, printed } = await transcript({
    'a.ino': `void setup() {
      digitalWrite(8, HIGH); pinMode(8, OUTPUT); pinMode(8, INPUT); DDRB |= B1 << DDB0 << PORTB0;
      volatile uint8_t *out = portOutputRegister(digitalPinToPort(8)); *out = 1; *out = 0;
      report(); exit(0);
    }
    void loop() {}`,
    'b.ino': `struct Led { static const int COUNT = 4; bool isDigit(char at, int base); };
      void report() { Serial.print(String("x") + 12 + ' ' + String(255, HEX)); Serial.print(-1.25, 1); Serial.println(Led::COUNT); }`,
  });
  expect(requests).toEqual(['up', '1', 'z', '0', '1', '0'].map((state) => `pin 8 ${state}`));
  expect(printed).toBe('x12 ff-1.34\\x0d\\n');
});

it('sends latches for STM32 pins with no mode, from C that is not C++', async () => {
  const { requests, printed } = await transcript({
    'Src/main.c': `#include "Led.h"
      #include <stdio.h>
      int main(void) {
        HAL_GPIO_WritePin(GPIOB, GPIO_PIN_0, GPIO_PIN_SET); GPIOB->MODER |= 1;
        pulse(); HAL_Delay(2); printf("%ld %d", (int32_t)-5, (char)200);
      }`,
    'Inc/led.h': '#include "main.h"\nvoid pulse(void);',
    'Src/led.c': '#include "led.h"\nvoid pulse(void) { int new = 2; GPIOA->BSRR = new; GPIOA->ODR &= ~new; }',
  });
  expect(requests).toEqual(['pin PB0 1', 'latch PA1 1', 'latch PA1 0', 'delay 3000000 2000000', 'halt']);
  expect(printed).toBe('-5 200');
});

it("gives Keil's types their widths, and runs its ports and timer interrupts", async () => {
  const { requests, printed } = await transcript({
    'main.c': `#include <STC15.H>\r
      #include <stdio.h>\r
      #define uint unsigned int\r
      sbit LED = P1^0; uint time = 65535; unsigned char bdata flags; sbit TOP = flags^7;
      void tick() interrupt 1 using 1 { LED = ~LED; TR0 = 0; }
      void main() {
        time++; flags = 0x80; printf("%u %bd %d code", time, (char)sizeof(long), TOP);
        LED = 0; P1 |= 1; P1M0 = 1; LED = 0; TMOD = 1; TH0 = 0xFF; ET0 = 1; EA = 1; TR0 = 1;
        while (1);
      }`,
  });
  expect(printed).toBe('0 4 1 code');
  const states = ['0', 'up', '1', '0', '1'].map((state) => `pin P1.0 ${state}`);
  expect(requests.filter((line) => !line.startsWith('delay'))).toEqual([...states, 'halt']);
});

it("reloads an STC's timer, and interrupts when a byte has been sent", async () => {
  const { printed } = await transcript({
    'main.c': `#include <15f104.h>
      bit busy; unsigned char ticks;
      void sent() interrupt 4 { TI = 0; busy = 0; }
      void tick() interrupt 1 { ticks++; }
      void send(char letter) { while (busy); busy = 1; SBUF = letter; }
      void main() {
        unsigned char turns;
        T2L = 0xE8; TH0 = 0xFF; TL0 = 0x9C; IE = 0x92; TR0 = 1;
        for (turns = 0; turns < 100; turns++);
        send('0' + ticks); send('!');
      }`,
  });
  expect(printed).toBe('8!');
});

it('takes ESP-IDF settings from Kconfig, and keeps open drain and ticks', async () => {
  const { requests } = await transcript({
    'main/main.c': `#include "driver/gpio.h"
      #include "freertos/task.h"
      void app_main(void) {
        gpio_set_direction(CONFIG_PIN, GPIO_MODE_OUTPUT_OD); gpio_set_level(CONFIG_PIN, 1); vTaskDelay(1);
      }`,
    'main/Kconfig.projbuild': 'config PIN\n int "Pin"\n default 4 if IDF_TARGET_ESP32C3\n default 5\n',
    sdkconfig: 'CONFIG_IDF_TARGET="esp32c3"\n',
  });
  expect(requests).toEqual(['pin 4 0', 'pin 4 z', 'delay 10000000 0', 'halt']);
});

it('makes the sleeps and output of the C++ library requests', async () => {
  const { requests, printed } = await transcript({
    'main.cpp': `#include <iostream>
      #include <thread>
      #include <wiringPi.h>
      int main() { std::this_thread::sleep_for(std::chrono::hours(1)); std::cout << "hi"; }`,
  });
  expect(requests).toEqual(['delay 3600000000000']);
  expect(printed).toBe('hi');
});

it.each([
  ['main.c', '#include "pico/stdlib.h"\nvoid i2c_init(void) { sleep_us(3); }\nint main() { i2c_init(); }'],
  ['main.c', '#include <wiringPi.h>\nvoid shiftOut(int us) { delayMicroseconds(us); }\nint main() { shiftOut(3); }'],
  [
    'main.c',
    '#include "esp_rom_sys.h"\nvoid i2c_master_start(void) { ets_delay_us(3); }\nvoid app_main() { i2c_master_start(); }',
  ],
  ['main.cpp', '#define B 3\n#define T B\n#include <Arduino.h>\nint main() { delayMicroseconds(T); }'],
])('leaves a program the names that its platform leaves it: %s %j', async (file, source) => {
  expect((await transcript({ [file]: source })).requests[0]).toBe('delay 3000');
});

it.each([
  ['PIO pio;', { lacks: 'hardware/pio.h', location: { line: 2 } }],
  ['sleep_ms(1);', undefined],
])('names a header that the shim lacks only if it is needed: %s', async (statement, expected) => {
  const source = `\n#include "hardware/pio.h"\n#include "pico/stdlib.h"\nint main() { ${statement} }`;
  const { failure, dispose } = await prepared({ 'main.c': source });
  dispose?.();
  expect(failure && { lacks: failure.lacks, location: { line: failure.location?.line } }).toEqual(expected);
});

it("builds STM32Cube's code for peripherals that cannot move the bus, and keeps the driver's like names", async () => {
  const { requests, printed } = await transcript({
    'main.c': `#include "stm32g0xx_hal.h"
      #include "stm32g0xx_ll_gpio.h"
      #include <stdio.h>
      extern ADC_HandleTypeDef adc; ADC_HandleTypeDef adc; uint8_t UART_BUFFER[2];
      int main(void) {
        RCC_PeriphCLKInitTypeDef clocks = {0}; clocks.Tim1ClockSelection = RCC_TIM1CLKSOURCE_PCLK1;
        adc.Instance = ADC1; adc.Init.Resolution = ADC_RESOLUTION_12B; HAL_ADC_Init(&adc);
        *(volatile unsigned long *)0xE0001000 |= 1; RCC->IOPENR |= RCC_IOPENR_GPIOAEN;
        LL_GPIO_SetPinMode(GPIOA, LL_GPIO_PIN_9, LL_GPIO_MODE_OUTPUT); GPIOA->BSRR = GPIO_BSRR_BS9;
        GPIOA->BSRR = GPIO_BSRR_BR_9; GPIOA->MODER &= ~GPIO_MODER_MODE9;
        #ifdef UART_DEBUG
        abort();
        #endif
        printf("%x %x", GPIO_CRH_CNF9_1, GPIO_PUPDR_PUPD3_Msk);
      }`,
  });
  expect(requests).toEqual([...['0', '1', '0', 'z'].map((state) => `pin PA9 ${state}`), 'halt']);
  expect(printed).toBe('80 c0');
});

it.each([
  [
    "newlib's types and itoa, and no sign of Linux",
    `#include <stdio.h>\n#include <stdlib.h>\nuint8_t linux; typedef enum { false, true } bool;
    #ifdef __linux__\n#error\n#endif\n#include "stm32f1xx_hal.h"
    int main(void) { char text[9]; bool is = true; printf("%s", itoa(-12 * is, text, 10)); }`,
  ],
  [
    "Keil's standard headers after its customary names",
    `#include <reg52.h>\n#define uint unsigned int\n#include <stdlib.h>\n#include <math.h>\n#include <string.h>
    #include <stdio.h>\nuint index = 12, y1;\nvoid main() { printf("-%u", index); }`,
  ],
])('gives a program %s', async (_, source) => {
  expect((await transcript({ 'main.c': source })).printed).toBe('-12');
});

it('keeps a daemon in the foreground, and ignores a pin that a Pi does not have', async () => {
  const source =
    '#include <wiringPi.h>\nint main() { wiringPiSetupSys(); daemon(0, 0); pinMode(-1, OUTPUT); pinMode(4, OUTPUT); }';
  expect((await transcript({ 'main.c': source })).requests).toEqual(['pin 4 0']);
});
