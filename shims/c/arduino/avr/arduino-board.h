// An Uno or a Nano. Pins above 19 work too, by number, so that a Mega's sketch runs.
#pragma once

#define INPUT 0x0
#define OUTPUT 0x1
#define INPUT_PULLUP 0x2
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define LED_BUILTIN 13
#define NUM_DIGITAL_PINS 20
#define SEGCHECK_SPI_HZ 4000000

typedef uint16_t word;

static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;

#ifdef __cplusplus
// The core's macros take any two types. As templates they do not break the C++ library's headers.
extern "C++" {
template <class Left, class Right> constexpr auto min(Left a, Right b) { return a < b ? a : b; }
template <class Left, class Right> constexpr auto max(Left a, Right b) { return a > b ? a : b; }
}
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif
#define abs(x) ((x) > 0 ? (x) : -(x))
#define round(x) ((x) >= 0 ? (long)((x) + 0.5) : (long)((x)-0.5))

// Ports D, B and C come first. Each later port has the next eight pins.
typedef struct {
  volatile uint8_t in, mode, out;
} segcheck_avr_port;
SEGCHECK_BEGIN_C
extern segcheck_avr_port segcheck_avr_ports[];
extern uint8_t SREG;
SEGCHECK_END_C

#define SEGCHECK_AVR_PLACE(pin) ((pin) < 14 ? (pin) : (pin) < 20 ? (pin) + 2 : (pin) + 4)
#define NOT_A_PIN 0
#define NOT_A_PORT 0
#define digitalPinToPort(pin) (SEGCHECK_AVR_PLACE(pin) / 8 + 1)
#define digitalPinToBitMask(pin) ((uint8_t)(1 << SEGCHECK_AVR_PLACE(pin) % 8))
#define portInputRegister(port) (&segcheck_avr_ports[(port)-1].in)
#define portModeRegister(port) (&segcheck_avr_ports[(port)-1].mode)
#define portOutputRegister(port) (&segcheck_avr_ports[(port)-1].out)
#define PIND (*portInputRegister(1))
#define DDRD (*portModeRegister(1))
#define PORTD (*portOutputRegister(1))
#define PINB (*portInputRegister(2))
#define DDRB (*portModeRegister(2))
#define PORTB (*portOutputRegister(2))
#define PINC (*portInputRegister(3))
#define DDRC (*portModeRegister(3))
#define PORTC (*portOutputRegister(3))
#define SEGCHECK_AVR_BITS(name) name##0, name##1, name##2, name##3, name##4, name##5, name##6, name##7
#define SEGCHECK_AVR_PORT_BITS(port)                                                                                   \
  enum { SEGCHECK_AVR_BITS(P##port) };                                                                                 \
  enum { SEGCHECK_AVR_BITS(DD##port) };                                                                                \
  enum { SEGCHECK_AVR_BITS(PIN##port) };                                                                               \
  enum { SEGCHECK_AVR_BITS(PORT##port) };
SEGCHECK_AVR_PORT_BITS(B)
SEGCHECK_AVR_PORT_BITS(C)
SEGCHECK_AVR_PORT_BITS(D)
#define _SFR_BYTE(sfr) (sfr)
#define bit_is_set(sfr, n) ((sfr)&_BV(n))
#define bit_is_clear(sfr, n) (!bit_is_set(sfr, n))
#define loop_until_bit_is_set(sfr, n) do {} while (bit_is_clear(sfr, n))
#define loop_until_bit_is_clear(sfr, n) do {} while (bit_is_set(sfr, n))

#define _delay_us(us) segcheck_delay((uint64_t)((us)*1e3))
#define _delay_ms(ms) segcheck_delay((uint64_t)((ms)*1e6))
#define __builtin_avr_delay_cycles(count) segcheck_delay((count)*SEGCHECK_SECOND / F_CPU)
#define __builtin_avr_nop _NOP
#define cli() ((void)0)
#define sei() ((void)0)
#define wdt_reset() ((void)0)
#define wdt_disable() ((void)0)
#define ATOMIC_BLOCK(kind) for (int segcheck_once = 1; segcheck_once; segcheck_once = 0)
// Without this, a handler would compile as a function that nothing calls.
#define ISR(vector, ...)                                                                                               \
  static int segcheck_##vector = vector;                                                                               \
  static void segcheck_on_##vector(void)
