// STM32Cube's HAL, for any family. The build adds a header of the set-up names that the driver uses.
#pragma once
#include "segcheck.h"

#define __IO volatile
#define __I volatile const
#define __O volatile
#define __ASM __asm
#define __INLINE inline
#define __STATIC_FORCEINLINE static inline
#define __weak SEGCHECK_WEAK
#define __STATIC_INLINE static inline
#define __NOP() segcheck_spin(100)
#define __nop __NOP
#define __WFI() segcheck_yield()
#define __DSB() ((void)0)
#define __ISB() ((void)0)
#define __DMB() ((void)0)
#define __disable_irq() __set_PRIMASK(1)
#define __enable_irq() __set_PRIMASK(0)
#define NVIC_SystemReset segcheck_halt
#define HAL_NVIC_SystemReset segcheck_halt
#define assert_param(condition) ((void)0)
#define UNUSED(x) ((void)(x))
#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define READ_REG(reg) (reg)
#define WRITE_REG(reg, value) ((reg) = (value))
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))
#define HAL_MAX_DELAY 0xFFFFFFFFU
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

/** Stands for a peripheral that has no registers here, such as USART1. */
typedef struct Peripheral_TypeDef { char unused; } Peripheral_TypeDef;
#include "stm32-setup-names.h"

// GPIO. The F1 family has CRL and CRH where the others have MODER, OTYPER and PUPDR.
typedef struct { __IO uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR, BRR, AFR[2], CRL, CRH; } GPIO_TypeDef;
typedef struct { uint32_t Pin, Mode, Pull, Speed, Alternate; } GPIO_InitTypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
enum {
  GPIO_MODE_INPUT,
  GPIO_MODE_OUTPUT_PP,
  GPIO_MODE_AF_PP,
  GPIO_MODE_ANALOG,
  GPIO_MODE_OUTPUT_OD = 0x11,
  GPIO_MODE_AF_OD
};
enum { GPIO_MODE_IT_RISING = 0x100, GPIO_MODE_IT_FALLING = 0x200, GPIO_MODE_IT_RISING_FALLING = 0x300 };
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
#define GPIO_PIN_All ((uint16_t)0xFFFF)
#define GPIO_PIN_0 ((uint16_t)0x0001)
#define GPIO_PIN_1 ((uint16_t)0x0002)
#define GPIO_PIN_2 ((uint16_t)0x0004)
#define GPIO_PIN_3 ((uint16_t)0x0008)
#define GPIO_PIN_4 ((uint16_t)0x0010)
#define GPIO_PIN_5 ((uint16_t)0x0020)
#define GPIO_PIN_6 ((uint16_t)0x0040)
#define GPIO_PIN_7 ((uint16_t)0x0080)
#define GPIO_PIN_8 ((uint16_t)0x0100)
#define GPIO_PIN_9 ((uint16_t)0x0200)
#define GPIO_PIN_10 ((uint16_t)0x0400)
#define GPIO_PIN_11 ((uint16_t)0x0800)
#define GPIO_PIN_12 ((uint16_t)0x1000)
#define GPIO_PIN_13 ((uint16_t)0x2000)
#define GPIO_PIN_14 ((uint16_t)0x4000)
#define GPIO_PIN_15 ((uint16_t)0x8000)

// Counters, for short delays. They take the core to run at SystemCoreClock.
typedef struct { __IO uint32_t CR1, CNT, PSC, ARR; } TIM_TypeDef;
typedef struct { __IO uint32_t CTRL, CYCCNT, others[1002], LAR; } DWT_Type;
typedef struct { __IO uint32_t CTRL, LOAD, VAL; } SysTick_Type;
typedef struct { __IO uint32_t DHCSR, DCRSR, DCRDR, DEMCR; } CoreDebug_Type;
typedef struct {
  TIM_TypeDef *Instance;
  struct { uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload; } Init;
} TIM_HandleTypeDef;
// These are where the core has them, because delay routines often spell out their addresses.
#define DWT ((DWT_Type *)0xE0001000)
#define SysTick ((SysTick_Type *)0xE000E010)
#define CoreDebug ((CoreDebug_Type *)0xE000EDF0)
#define DWT_CTRL_CYCCNTENA_Msk 1U
#define CoreDebug_DEMCR_TRCENA_Msk (1U << 24)
#define SysTick_CTRL_ENABLE_Msk 1U
#define SysTick_CTRL_TICKINT_Msk 2U
#define SysTick_CTRL_CLKSOURCE_Msk 4U
#define SysTick_CTRL_COUNTFLAG_Msk (1U << 16)
#define SysTick_LOAD_RELOAD_Msk 0xFFFFFFU
#define __HAL_TIM_SET_COUNTER(timer, count) ((timer)->Instance->CNT = (count))
#define __HAL_TIM_GET_COUNTER(timer) ((timer)->Instance->CNT)
#define __HAL_TIM_SET_AUTORELOAD(timer, count) ((timer)->Instance->ARR = (count))
#define TIM_CR1_CEN 1U
#define HAL_RCC_GetHCLKFreq() SystemCoreClock
#define HAL_RCC_GetSysClockFreq() SystemCoreClock
#define HAL_RCC_GetPCLK1Freq() SystemCoreClock
#define HAL_RCC_GetPCLK2Freq() SystemCoreClock
#define HAL_SYSTICK_Config SysTick_Config
#define uwTick HAL_GetTick()

// Of the clock registers, only those that turn on a port. A program would wait for ever on the others' flags.
typedef struct {
  __IO uint32_t AHBENR, AHB1ENR, AHB2ENR, AHB4ENR, IOPENR, APB1ENR, APB1ENR1, APB2ENR, APBENR1, APBENR2;
} RCC_TypeDef;
#define RCC (&segcheck_rcc)

// I2C and SPI. The controllers' pins are called SCL, SDA, SCK, MOSI and MISO.
typedef enum { HAL_I2C_STATE_READY = 0x20 } HAL_I2C_StateTypeDef;
#define HAL_I2C_GetState(i2c) HAL_I2C_STATE_READY
enum { I2C_ADDRESSINGMODE_7BIT, I2C_MEMADD_SIZE_8BIT, I2C_MEMADD_SIZE_16BIT };
enum { SPI_DIRECTION_2LINES, SPI_DIRECTION_1LINE, SPI_MODE_MASTER, SPI_NSS_SOFT, SPI_DATASIZE_8BIT };
enum { SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH = 2, SPI_PHASE_1EDGE = 0, SPI_PHASE_2EDGE = 1 };
enum { SPI_FIRSTBIT_MSB, SPI_FIRSTBIT_LSB };
enum {
  SPI_BAUDRATEPRESCALER_2, SPI_BAUDRATEPRESCALER_4, SPI_BAUDRATEPRESCALER_8, SPI_BAUDRATEPRESCALER_16,
  SPI_BAUDRATEPRESCALER_32, SPI_BAUDRATEPRESCALER_64, SPI_BAUDRATEPRESCALER_128, SPI_BAUDRATEPRESCALER_256,
};
typedef struct {
  Peripheral_TypeDef *Instance;
  struct {
    uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode, OwnAddress2;
    uint32_t OwnAddress2Masks, GeneralCallMode, NoStretchMode;
  } Init;
} I2C_HandleTypeDef;
typedef struct {
  Peripheral_TypeDef *Instance;
  struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit, TIMode;
    uint32_t CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
  } Init;
} SPI_HandleTypeDef;

// The calendar. It has no alarms.
typedef struct {
  uint8_t Hours, Minutes, Seconds, TimeFormat;
  uint32_t SubSeconds, SecondFraction, DayLightSaving, StoreOperation;
} RTC_TimeTypeDef;
typedef struct { uint8_t WeekDay, Month, Date, Year; } RTC_DateTypeDef;
enum { RTC_FORMAT_BIN, RTC_FORMAT_BCD };
enum {
  RTC_WEEKDAY_MONDAY = 1, RTC_WEEKDAY_TUESDAY, RTC_WEEKDAY_WEDNESDAY, RTC_WEEKDAY_THURSDAY, RTC_WEEKDAY_FRIDAY,
  RTC_WEEKDAY_SATURDAY, RTC_WEEKDAY_SUNDAY,
};
enum {
  RTC_MONTH_JANUARY = 1, RTC_MONTH_FEBRUARY, RTC_MONTH_MARCH, RTC_MONTH_APRIL, RTC_MONTH_MAY, RTC_MONTH_JUNE,
  RTC_MONTH_JULY, RTC_MONTH_AUGUST, RTC_MONTH_SEPTEMBER, RTC_MONTH_OCTOBER = 0x10, RTC_MONTH_NOVEMBER,
  RTC_MONTH_DECEMBER,
};
typedef segcheck_settings RTC_HandleTypeDef, UART_HandleTypeDef;

SEGCHECK_BEGIN_C
extern GPIO_TypeDef segcheck_gpio[11];
extern TIM_TypeDef segcheck_timers[18];
extern RCC_TypeDef segcheck_rcc;
extern uint32_t SystemCoreClock;
HAL_StatusTypeDef segcheck_hal_ok(void);
HAL_StatusTypeDef HAL_Init(void);
void SystemInit(void);
void SystemCoreClockUpdate(void);
uint32_t SysTick_Config(uint32_t cycles);
void HAL_IncTick(void);
void HAL_SYSTICK_IRQHandler(void);
uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t masked);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState level);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins);
HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop_IT(TIM_HandleTypeDef *timer);
void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_RTC_SetTime(RTC_HandleTypeDef *rtc, const RTC_TimeTypeDef *time, uint32_t format);
HAL_StatusTypeDef HAL_RTC_GetTime(RTC_HandleTypeDef *rtc, RTC_TimeTypeDef *time, uint32_t format);
HAL_StatusTypeDef HAL_RTC_SetDate(RTC_HandleTypeDef *rtc, const RTC_DateTypeDef *date, uint32_t format);
HAL_StatusTypeDef HAL_RTC_GetDate(RTC_HandleTypeDef *rtc, RTC_DateTypeDef *date, uint32_t format);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *bytes,
                                          uint16_t count, uint32_t ms);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes, uint16_t count,
                                         uint32_t ms);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t at_size,
                                    const uint8_t *bytes, uint16_t count, uint32_t ms);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t at_size,
                                   uint8_t *bytes, uint16_t count, uint32_t ms);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t tries, uint32_t ms);
HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *out, uint8_t *in, uint16_t count,
                                          uint32_t ms);
HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *in, uint16_t count, uint32_t ms);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *bytes, uint16_t count, uint32_t ms);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *bytes, uint16_t count, uint32_t ms);
// The program may define these. See stm32-interrupts.c.
void SysTick_Handler(void);
void HAL_SYSTICK_Callback(void);
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
/** Sends the held writes to pins that have no mode. See stm32-gpio.c. */
void segcheck_send_latches(void);
SEGCHECK_END_C

#define HAL_SPI_Transmit(spi, out, count, ms) HAL_SPI_TransmitReceive(spi, out, NULL, count, ms)
#define HAL_UART_Transmit_IT(uart, bytes, count) HAL_UART_Transmit(uart, bytes, count, 0)
#define HAL_UART_Transmit_DMA HAL_UART_Transmit_IT
#define GPIOA (&segcheck_gpio[0])
#define GPIOB (&segcheck_gpio[1])
#define GPIOC (&segcheck_gpio[2])
#define GPIOD (&segcheck_gpio[3])
#define GPIOE (&segcheck_gpio[4])
#define GPIOF (&segcheck_gpio[5])
#define GPIOG (&segcheck_gpio[6])
#define GPIOH (&segcheck_gpio[7])
#define GPIOI (&segcheck_gpio[8])
#define GPIOJ (&segcheck_gpio[9])
#define GPIOK (&segcheck_gpio[10])
