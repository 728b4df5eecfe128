// STM32Cube's HAL, for any family. The build adds a header of the clock and power names that the driver uses.
#pragma once
#include "segcheck.h"

#define __IO volatile
#define __weak SEGCHECK_WEAK
#define __STATIC_INLINE static inline
#define __NOP() segcheck_spin(100)
#define __WFI() segcheck_yield()
#define __DSB() ((void)0)
#define __ISB() ((void)0)
#define __DMB() ((void)0)
#define __disable_irq() ((void)0)
#define __enable_irq() ((void)0)
#define assert_param(condition) ((void)0)
#define UNUSED(x) ((void)(x))
#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define WRITE_REG(reg, value) ((reg) = (value))
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))
#define HAL_MAX_DELAY 0xFFFFFFFFU
enum { RESET, SET };
enum { DISABLE, ENABLE };
typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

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
typedef struct { __IO uint32_t CTRL, CYCCNT, LAR, DEMCR, LOAD, VAL; } segcheck_core_registers;
typedef struct {
  TIM_TypeDef *Instance;
  struct { uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload; } Init;
} TIM_HandleTypeDef;
typedef struct { uint32_t ClockSource; } TIM_ClockConfigTypeDef;
typedef struct { uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode; } TIM_MasterConfigTypeDef;
#define DWT (&segcheck_core)
#define CoreDebug (&segcheck_core)
#define SysTick (&segcheck_core)
#define DWT_CTRL_CYCCNTENA_Msk 1U
#define CoreDebug_DEMCR_TRCENA_Msk (1U << 24)
#define SysTick_CTRL_ENABLE_Msk 1U
#define SysTick_CTRL_TICKINT_Msk 2U
#define SysTick_CTRL_CLKSOURCE_Msk 4U
#define SysTick_CTRL_COUNTFLAG_Msk (1U << 16)
#define SysTick_LOAD_RELOAD_Msk 0xFFFFFFU
#define __HAL_TIM_SET_COUNTER(timer, count) ((timer)->Instance->CNT = (count))
#define __HAL_TIM_GET_COUNTER(timer) ((timer)->Instance->CNT)
#define HAL_TIM_Base_Start(timer) segcheck_hal_ok()
#define HAL_TIM_Base_Stop(timer) segcheck_hal_ok()
#define HAL_RCC_GetHCLKFreq() SystemCoreClock
#define HAL_RCC_GetSysClockFreq() SystemCoreClock

// Clock settings, with the fields of the common families. Nothing reads them.
typedef struct {
  uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, LSIState, HSIState, HSIDiv, HSICalibrationValue;
  uint32_t HSI48State, MSIState, MSICalibrationValue, MSIClockRange;
  struct {
    uint32_t PLLState, PLLSource, PLLMUL, PLLDIV, PREDIV, PLLM, PLLN, PLLP, PLLQ, PLLR, PLLRGE, PLLVCOSEL, PLLFRACN;
  } PLL;
} RCC_OscInitTypeDef;
typedef struct {
  uint32_t ClockType, SYSCLKSource, SYSCLKDivider, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider, APB3CLKDivider,
      APB4CLKDivider;
} RCC_ClkInitTypeDef;
typedef struct {
  uint32_t PeriphClockSelection, RTCClockSelection, I2c1ClockSelection, Usart1ClockSelection, Usart2ClockSelection;
} RCC_PeriphCLKInitTypeDef;

// I2C, SPI and the UART. The controllers' pins are called SCL, SDA, SCK, MOSI and MISO.
enum { I2C1 = 1, I2C2, I2C3, SPI1, SPI2, SPI3, USART1, USART2, USART3, LPUART1 };
enum { I2C_ADDRESSINGMODE_7BIT, I2C_MEMADD_SIZE_8BIT, I2C_MEMADD_SIZE_16BIT };
enum { SPI_DIRECTION_2LINES, SPI_DIRECTION_1LINE, SPI_MODE_MASTER, SPI_NSS_SOFT, SPI_DATASIZE_8BIT };
enum { SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH = 2, SPI_PHASE_1EDGE = 0, SPI_PHASE_2EDGE = 1 };
enum { SPI_FIRSTBIT_MSB, SPI_FIRSTBIT_LSB };
enum {
  SPI_BAUDRATEPRESCALER_2, SPI_BAUDRATEPRESCALER_4, SPI_BAUDRATEPRESCALER_8, SPI_BAUDRATEPRESCALER_16,
  SPI_BAUDRATEPRESCALER_32, SPI_BAUDRATEPRESCALER_64, SPI_BAUDRATEPRESCALER_128, SPI_BAUDRATEPRESCALER_256,
};
typedef struct {
  int Instance;
  struct {
    uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode, OwnAddress2;
    uint32_t OwnAddress2Masks, GeneralCallMode, NoStretchMode;
  } Init;
} I2C_HandleTypeDef;
typedef struct {
  int Instance;
  struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit, TIMode;
    uint32_t CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
  } Init;
} SPI_HandleTypeDef;
typedef struct {
  int Instance;
  struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling, OneBitSampling, ClockPrescaler;
  } Init;
  struct { uint32_t AdvFeatureInit; } AdvancedInit;
} UART_HandleTypeDef;

SEGCHECK_BEGIN_C
extern GPIO_TypeDef segcheck_gpio[11];
extern TIM_TypeDef segcheck_timers[18];
extern segcheck_core_registers segcheck_core;
extern uint32_t SystemCoreClock;
HAL_StatusTypeDef segcheck_hal_ok(void);
HAL_StatusTypeDef HAL_Init(void);
void SystemInit(void);
void SystemCoreClockUpdate(void);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState level);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins);
HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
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
/** Sends the held writes to pins that have no mode. See stm32-gpio.c. */
void segcheck_send_latches(void);
SEGCHECK_END_C

#define HAL_SPI_Transmit(spi, out, count, ms) HAL_SPI_TransmitReceive(spi, out, NULL, count, ms)
#define HAL_I2C_Init(i2c) segcheck_hal_ok()
#define HAL_UART_Init(uart) segcheck_hal_ok()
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
#define TIM1 (&segcheck_timers[1])
#define TIM2 (&segcheck_timers[2])
#define TIM3 (&segcheck_timers[3])
#define TIM4 (&segcheck_timers[4])
#define TIM5 (&segcheck_timers[5])
#define TIM6 (&segcheck_timers[6])
#define TIM7 (&segcheck_timers[7])
#define TIM14 (&segcheck_timers[14])
#define TIM16 (&segcheck_timers[16])
#define TIM17 (&segcheck_timers[17])

#include "stm32-setup-names.h"
