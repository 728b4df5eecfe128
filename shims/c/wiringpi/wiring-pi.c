#include "wiring-pi.h"
#include "wiring-shift.h"

static bool is_set_up;
static struct pi_pin {
  bool is_output, level;
  int pull;
} pi_pins[64];

int wiringPiSetup(void) { return is_set_up = true, 0; }
int wiringPiSetupGpio(void) { return wiringPiSetup(); }
int wiringPiSetupPhys(void) { return wiringPiSetup(); }
int piHiPri(SEGCHECK_UNUSED int priority) { return 0; }

static struct pi_pin *pi_pin(int pin) {
  if (!is_set_up) segcheck_crash("a pin is used before wiringPiSetup()");
  if (pin < 0 || pin >= 64) segcheck_crash("there is no pin %d", pin);
  return &pi_pins[pin];
}

static void send_pi_pin(int pin) {
  const struct pi_pin *state = pi_pin(pin);
  const char *released = state->pull == PUD_UP ? "up" : state->pull == PUD_DOWN ? "down" : "z";
  segcheck_pin(segcheck_number((unsigned)pin), state->is_output ? (state->level ? "1" : "0") : released);
}

void pinMode(int pin, int mode) { pi_pin(pin)->is_output = mode == OUTPUT, send_pi_pin(pin); }
void pullUpDnControl(int pin, int pull) { pi_pin(pin)->pull = pull, send_pi_pin(pin); }
void digitalWrite(int pin, int level) { pi_pin(pin)->level = level != LOW, send_pi_pin(pin); }
int digitalRead(int pin) { return pi_pin(pin), segcheck_read(segcheck_number((unsigned)pin)); }

// The real library is a shared one, so a program may define these for itself.
SEGCHECK_WEAK void delay(unsigned ms) { segcheck_delay(ms * SEGCHECK_MS); }
SEGCHECK_WEAK void delayMicroseconds(unsigned us) { segcheck_delay(us * SEGCHECK_US); }
SEGCHECK_WEAK unsigned millis(void) { return (unsigned)(segcheck_now() / SEGCHECK_MS); }
SEGCHECK_WEAK unsigned micros(void) { return (unsigned)(segcheck_now() / SEGCHECK_US); }

SEGCHECK_WEAK void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
  for (int at = 0; at < 8; at++) {
    digitalWrite(data_pin, value >> (order == MSBFIRST ? 7 - at : at) & 1);
    digitalWrite(clock_pin, HIGH);
    digitalWrite(clock_pin, LOW);
  }
}

SEGCHECK_WEAK uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
  uint8_t value = 0;
  for (int at = 0; at < 8; at++) {
    digitalWrite(clock_pin, HIGH);
    value |= (uint8_t)(digitalRead(data_pin) << (order == MSBFIRST ? 7 - at : at));
    digitalWrite(clock_pin, LOW);
  }
  return value;
}
