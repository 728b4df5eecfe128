// The HAL's time, counters and controllers.
#include "stm32-hal.h"
#include <sys/mman.h>

uint32_t SystemCoreClock = 72000000;
TIM_TypeDef segcheck_timers[18];
RCC_TypeDef segcheck_rcc;

HAL_StatusTypeDef segcheck_hal_ok(void) { return HAL_OK; }
SEGCHECK_WEAK void SystemInit(void) {}
SEGCHECK_WEAK void SystemCoreClockUpdate(void) {}
SEGCHECK_WEAK uint32_t HAL_GetTick(void) { return (uint32_t)(segcheck_now() / SEGCHECK_MS); }

/** The HAL adds a tick, so that it waits at least as long as it was asked to. */
SEGCHECK_WEAK void HAL_Delay(uint32_t ms) {
  segcheck_settle();
  segcheck_send_latches();
  segcheck_sleep((ms + UINT64_C(1)) * SEGCHECK_MS, ms * SEGCHECK_MS);
}

/** A poll of a counter takes time that is not promised, because the board's clock is not known. */
static uint64_t poll_cycles(void) {
  segcheck_spin(250);
  return segcheck_waited() * (SystemCoreClock / 1000000) / SEGCHECK_US;
}

/** What each counter read at the start. The first is the cycle counter's, as there is no TIM0. */
static uint64_t counter_offsets[18];

static uint64_t *offset_of(const TIM_TypeDef *timer) { return &counter_offsets[timer - segcheck_timers]; }
static uint64_t ticks_of(const TIM_TypeDef *timer) { return poll_cycles() / (timer->PSC + 1); }
static void load_count(void *at) {
  TIM_TypeDef *timer = at;
  timer->CNT = (uint32_t)((ticks_of(timer) + *offset_of(timer)) % (timer->ARR + UINT64_C(1)));
}
static void store_count(void *at) {
  TIM_TypeDef *timer = at;
  *offset_of(timer) = timer->CNT - ticks_of(timer);
}
static void load_cycles(SEGCHECK_UNUSED void *at) {
  DWT->CYCCNT = (uint32_t)(poll_cycles() + counter_offsets[0]);
}
static void store_cycles(SEGCHECK_UNUSED void *at) { counter_offsets[0] = DWT->CYCCNT - poll_cycles(); }

/** Any store to SysTick's VAL starts its count again, and clears its flag. */
static uint64_t systick_start, systick_periods;

static void restart_systick(SEGCHECK_UNUSED void *at) { systick_start = poll_cycles(), systick_periods = 0; }
static void load_systick(SEGCHECK_UNUSED void *at) {
  const uint64_t cycles = poll_cycles() - systick_start;
  SysTick->VAL = (uint32_t)(SysTick->LOAD - cycles % (SysTick->LOAD + UINT64_C(1)));
}
static void load_systick_flag(SEGCHECK_UNUSED void *at) {
  const uint64_t periods = (poll_cycles() - systick_start) / (SysTick->LOAD + UINT64_C(1));
  SysTick->CTRL = (SysTick->CTRL & 0xFFFF) | (periods != systick_periods ? SysTick_CTRL_COUNTFLAG_Msk : 0);
  systick_periods = periods;
}

__attribute__((constructor(101))) static void watch_counters(void) {
  void *const core = (void *)0xE0000000;
  if (mmap(core, 1 << 16, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != core)
    segcheck_crash("the addresses of the core's registers are in use");
  SysTick->LOAD = SystemCoreClock / 1000 - 1;
  for (TIM_TypeDef *timer = segcheck_timers + 1; timer < segcheck_timers + 18; timer++) {
    *timer = (TIM_TypeDef){.PSC = 71, .ARR = 0xFFFF};
    segcheck_watch(&timer->CNT, load_count, store_count, timer);
  }
  segcheck_watch(&DWT->CYCCNT, load_cycles, store_cycles, NULL);
  segcheck_watch(&SysTick->VAL, load_systick, restart_systick, NULL);
  segcheck_watch(&SysTick->CTRL, load_systick_flag, NULL, NULL);
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer) {
  timer->Instance->PSC = timer->Init.Prescaler;
  timer->Instance->ARR = timer->Init.Period;
  return HAL_OK;
}

// A family that sets TIMINGR gives no rate. The HAL's addresses are already shifted.
#define I2C_BUS(i2c) (&(segcheck_i2c){"SCL", "SDA", (i2c)->Init.ClockSpeed})
#define TIMEOUT SEGCHECK_UNUSED uint32_t ms

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *bytes,
                                          uint16_t count, TIMEOUT) {
  return segcheck_i2c_write(I2C_BUS(i2c), (uint8_t)(address >> 1), bytes, count, true) ? HAL_ERROR : HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes, uint16_t count,
                                         TIMEOUT) {
  return segcheck_i2c_read(I2C_BUS(i2c), (uint8_t)(address >> 1), bytes, count, true) ? HAL_ERROR : HAL_OK;
}

static bool send_memory_address(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t at_size) {
  const uint8_t bytes[] = {(uint8_t)(at >> 8), (uint8_t)at};
  const size_t count = at_size == I2C_MEMADD_SIZE_8BIT ? 1 : 2;
  return segcheck_i2c_write(I2C_BUS(i2c), (uint8_t)(address >> 1), bytes + 2 - count, count, false) == SEGCHECK_I2C_OK;
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t at_size,
                                    const uint8_t *bytes, uint16_t count, TIMEOUT) {
  if (!send_memory_address(i2c, address, at, at_size)) return HAL_ERROR;
  size_t sent = 0;
  while (sent < count && segcheck_i2c_put(I2C_BUS(i2c), bytes[sent])) sent++;
  segcheck_i2c_stop(I2C_BUS(i2c));
  return sent == count ? HAL_OK : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t at_size,
                                   uint8_t *bytes, uint16_t count, uint32_t ms) {
  return send_memory_address(i2c, address, at, at_size) ? HAL_I2C_Master_Receive(i2c, address, bytes, count, ms)
                                                        : HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t tries, uint32_t ms) {
  while (HAL_I2C_Master_Transmit(i2c, address, NULL, 0, ms) != HAL_OK)
    if (tries-- <= 1) return HAL_ERROR;
  return HAL_OK;
}

/** The rate depends on a bus clock that is not known, so it is not judged. */
static segcheck_spi spi_bus_of(const SPI_HandleTypeDef *spi) {
  return (segcheck_spi){
      "SCK", "MOSI", "MISO", 0, (uint8_t)(spi->Init.CLKPolarity | spi->Init.CLKPhase), spi->Init.FirstBit};
}

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi) { return HAL_SPI_TransmitReceive(spi, NULL, NULL, 0, 0); }

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *out, uint8_t *in, uint16_t count,
                                          TIMEOUT) {
  const segcheck_spi bus = spi_bus_of(spi);
  segcheck_settle();
  segcheck_send_latches();
  segcheck_spi_transfer(&bus, out, in, count);
  return HAL_OK;
}

/** With two lines, the HAL sends the buffer's old contents. With one, MOSI turns round. */
HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *in, uint16_t count, uint32_t ms) {
  if (spi->Init.Direction != SPI_DIRECTION_1LINE) return HAL_SPI_TransmitReceive(spi, in, in, count, ms);
  segcheck_spi bus = spi_bus_of(spi);
  bus.miso = bus.mosi;
  bus.mosi = "-";
  segcheck_pin(bus.miso, "z");
  segcheck_spi_transfer(&bus, NULL, in, count);
  return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Transmit(SEGCHECK_UNUSED UART_HandleTypeDef *uart, const uint8_t *bytes, uint16_t count,
                                    TIMEOUT) {
  segcheck_print((const char *)bytes, count);
  return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Receive(SEGCHECK_UNUSED UART_HandleTypeDef *uart, SEGCHECK_UNUSED uint8_t *bytes,
                                   SEGCHECK_UNUSED uint16_t count, uint32_t ms) {
  segcheck_sleep(ms == HAL_MAX_DELAY ? SEGCHECK_FOREVER : ms * SEGCHECK_MS, 0);
  return HAL_TIMEOUT;
}
