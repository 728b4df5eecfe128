// C and C++ drivers, through the built command.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packageFile } from '../../package-file.ts';
import { builtRun, project } from '../testing/python-driver.ts';

const EXAMPLES = packageFile('examples/native');
const example = (file: string): string => readFileSync(`${EXAMPLES}/${file}`, 'utf8');
const lineOf = (text: string, part: string): number => text.split('\n').findIndex((line) => line.includes(part)) + 1;

it.each([
  ['tm1650', 'arduino/digits.ino', 'Arduino'],
  ['tm1650', 'esp-idf/main.c', 'ESP-IDF'],
  ['tm1637', 'stm32/main.c', 'STM32 HAL'],
  ['tm1650', 'pico/main.c', 'Pico SDK'],
  ['vk1624', 'wiringpi/main.c', 'wiringPi'],
  ['vk1624', 'c51/main.c', 'Keil C51'],
])('passes the %s example, %s', (chip, file, platform) => {
  const { code, record, text } = builtRun(EXAMPLES, [chip, file, '--expect', '1234']);
  expect(record.findings.filter(({ severity }: { severity: string }) => severity !== 'note')).toEqual([]);
  expect(text).toContain(platform);
  expect(code).toBe(0);
});

it('fails push-pull pins that are written through BSRR, and leaves no files', () => {
  const folder = project({ 'main.c': example('stm32/main.c').replace('OUTPUT_OD', 'OUTPUT_PP') });
  const { code, record } = builtRun(folder, ['tm1637', 'main.c'], { TMPDIR: folder });
  expect(record.findings[0]).toMatchObject({ rule: 'bus.contention', location: { file: 'main.c' } });
  expect(code).toBe(1);
  expect(readdirSync(folder)).toEqual(['main.c']);
});

it('takes a sketch that only an ESP32 can build for one', () => {
  const sketch = example('arduino/digits.ino').replace('Wire.begin()', 'Wire.begin(25, 26)');
  const { code, text } = builtRun(project({ 'a.ino': sketch }), ['tm1650', 'a.ino', '--expect', '1234']);
  expect(text).toContain('CLK=26,DIO=25');
  expect(code).toBe(0);
});

it('runs tasks, timers and clocks in virtual time', () => {
  const source = `#include <freertos/FreeRTOS.h>
    #include <sys/time.h>
    #include <time.h>
    QueueHandle_t queue;
    void tick(void *unused) { int value = 7; xQueueSend(queue, &value, 0); }
    void take(void *unused) {
      int value;
      xQueueReceive(queue, &value, portMAX_DELAY);
      printf("got %d at %ld\\n", value, (long)time(NULL));
      ESP_ERROR_CHECK(ESP_FAIL);
    }
    void app_main(void) {
      esp_timer_handle_t timer;
      settimeofday(&(struct timeval){1000, 500000}, NULL);
      queue = xQueueCreate(1, sizeof(int));
      xTaskCreate(take, "take", 2048, NULL, 5, NULL);
      esp_timer_create(&(esp_timer_create_args_t){.callback = tick}, &timer);
      esp_timer_start_once(timer, 2000000);
      while (1);
    }`;
  const { code, text } = builtRun(project({ 'main.c': source }), ['tm1637', 'main.c', '--pins', 'CLK=1,DIO=2']);
  expect(text).toContain('got 7 at 1002');
  expect(text).toContain('ESP_ERROR_CHECK failed with ESP_FAIL');
  expect(text).toContain(`main.c:${lineOf(source, 'ESP_ERROR_CHECK')}`);
  expect(code).toBe(3);
});

it("runs an STM32's tick and timer interrupts and its calendar, while the program only watches a flag", () => {
  const folder = project({
    'Src/main.c': `#include "main.h"
      #include <stdio.h>
      volatile int ticks, seconds;
      TIM_HandleTypeDef timer = {TIM2, {.Prescaler = 7199, .Period = 9999}}; RTC_HandleTypeDef rtc;
      void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *which) { seconds += which->Instance == TIM2; }
      int main(void) {
        RTC_TimeTypeDef time = {0x23, 0x59, 0x59};
        HAL_Init(); HAL_RTC_SetTime(&rtc, &time, RTC_FORMAT_BCD); HAL_TIM_Base_Init(&timer); HAL_TIM_Base_Start_IT(&timer);
        HAL_Delay(60000);
        while (seconds < 62);
        HAL_RTC_GetTime(&rtc, &time, RTC_FORMAT_BIN);
        printf("%d s at %d:%d:%d\\n", ticks / 1000, time.Hours, time.Minutes, time.Seconds);
        return *(volatile int *)0x42210180;
      }`,
    'Src/stm32f1xx_it.c':
      '#include "main.h"\nextern int ticks;\nvoid SysTick_Handler(void) { ticks++; HAL_IncTick(); }',
  });
  const { code, text } = builtRun(folder, ['tm1637', 'Src/main.c', '--pins', 'CLK=PA1,DIO=PA2']);
  expect(text).toContain('62 s at 0:1:1');
  expect(text).toContain('lacks register-0x42210180');
  expect(code).toBe(3);
});

it.each([
  ['a bad pointer', 'main.c', '*(volatile int *)0 = 1;', 'invalid memory access'],
  ['endless recursion', 'main.c', 'main();', 'stack overflow'],
  ['an exception', 'main.cpp', 'throw 1;', 'uncaught exception of type int'],
  ['a compile error', 'main.c', 'int x = ;', 'expected expression'],
  ['a call that the shim lacks', 'main.c', 'softPwmCreate(1, 0, 100);', 'softPwmCreate'],
  ['real hardware', 'main.c', 'open("/dev/i2c-99", 2);', 'real hardware'],
  ['a loop that never calls', 'main.c', 'for (volatile int x = 0;; x++);', 'main.c:4'],
])('gives no verdict on %s, and names its line', (_, file, statement, words) => {
  const folder = project({ [file]: `#include <wiringPi.h>\nint main() {\nwiringPiSetup();\n${statement}\n}` });
  const { code, text } = builtRun(folder, [
    'tm1637',
    file,
    ...(statement.startsWith('for') ? ['--timeout', '1s'] : []),
  ]);
  expect(text).toContain(words);
  // A stack may run out on any line of the function.
  expect(text).toMatch(words === 'stack overflow' ? /main\.c:[2-4]/ : `${file}:4`);
  expect(code).toBe(3);
});

it('does not take a driver that closes every file to have ended well', () => {
  const source = example('wiringpi/main.c').replace(/\}\s*$/, 'digitalRead(0); closefrom(0); delay(1); return 0; }');
  expect(builtRun(project({ 'main.c': source }), ['vk1624', 'main.c']).code).toBe(3);
});

it('says what to do about a compiler that is missing', () => {
  const { code, text } = builtRun(EXAMPLES, ['tm1650', 'pico/main.c'], { PATH: '/nowhere', CC: '' });
  expect(text).toContain('sudo apt install gcc');
  expect(code).toBe(2);
});

it('keeps other tasks out while the scheduler is suspended or a recursive mutex is held', () => {
  const source = `#include <freertos/FreeRTOS.h>
    SemaphoreHandle_t mutex;
    void other(void *unused) { printf("c"); xSemaphoreTakeRecursive(mutex, portMAX_DELAY); printf("e\\n"); }
    void app_main(void) {
      mutex = xSemaphoreCreateRecursiveMutex();
      xSemaphoreTakeRecursive(mutex, 0); xSemaphoreTakeRecursive(mutex, 0);
      xTaskCreate(other, "other", 2048, NULL, 1, NULL);
      vTaskSuspendAll(); printf("a"); ets_delay_us(5000); printf("b"); xTaskResumeAll();
      xSemaphoreGiveRecursive(mutex); vTaskDelay(2); printf("d"); xSemaphoreGiveRecursive(mutex);
    }`;
  expect(builtRun(project({ 'main.c': source }), ['tm1637', 'main.c', '--pins', 'CLK=1,DIO=2']).text).toContain(
    'abcde',
  );
});
