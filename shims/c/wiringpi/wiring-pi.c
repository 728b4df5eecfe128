#include "wiring-pi.h"
#include "wiring-shift.h"
#include <pthread.h>

static bool is_set_up;
static struct pi_pin {
  bool is_output, level;
  int pull;
} pi_pins[64];
static pthread_mutex_t pi_locks[4];

int wiringPiSetup(void) { return is_set_up = true, 0; }
int wiringPiSetupGpio(void) { return wiringPiSetup(); }
int wiringPiSetupPhys(void) { return wiringPiSetup(); }
int wiringPiSetupSys(void) { return wiringPiSetup(); }
int wiringPiSetupPinType(SEGCHECK_UNUSED enum WPIPinType scheme) { return wiringPiSetup(); }
int wiringPiSetupGpioDevice(SEGCHECK_UNUSED enum WPIPinType scheme) { return wiringPiSetup(); }
int wiringPiISR(SEGCHECK_UNUSED int pin, SEGCHECK_UNUSED int edge, SEGCHECK_UNUSED void (*handler)(void)) { return 0; }
int piHiPri(SEGCHECK_UNUSED int priority) { return 0; }
int piThreadCreate(void *(*entry)(void *)) { return pthread_create(&(pthread_t){0}, NULL, entry, NULL); }
void piLock(int key) { pthread_mutex_lock(&pi_locks[key & 3]); }
void piUnlock(int key) { pthread_mutex_unlock(&pi_locks[key & 3]); }

/** The library ignores any other pin, so drivers use -1 for one that is not wired. */
static bool is_pi_pin(int pin) {
  if (!is_set_up) segcheck_crash("a pin is used before wiringPiSetup()");
  return pin >= 0 && pin < 64;
}

static void send_pi_pin(int pin) {
  const struct pi_pin *state = &pi_pins[pin];
  const char *released = state->pull == PUD_UP ? "up" : state->pull == PUD_DOWN ? "down" : "z";
  segcheck_pin(segcheck_number((unsigned)pin), state->is_output ? (state->level ? "1" : "0") : released);
}

#define SET_PI_PIN(pin, field, value) (is_pi_pin(pin) ? pi_pins[pin].field = (value), send_pi_pin(pin) : (void)0)

void pinMode(int pin, int mode) { SET_PI_PIN(pin, is_output, mode == OUTPUT); }
void pullUpDnControl(int pin, int pull) { SET_PI_PIN(pin, pull, pull); }
void digitalWrite(int pin, int level) { SET_PI_PIN(pin, level, level != LOW); }
int digitalRead(int pin) { return is_pi_pin(pin) && segcheck_read(segcheck_number((unsigned)pin)); }

// The real library is a shared one, so a program may define these for itself.
SEGCHECK_WEAK void delay(unsigned ms) { segcheck_delay(ms * SEGCHECK_MS); }
SEGCHECK_WEAK void delayMicroseconds(unsigned us) { segcheck_delay(us * SEGCHECK_US); }
SEGCHECK_WEAK unsigned millis(void) { return (unsigned)(segcheck_now() / SEGCHECK_MS); }
SEGCHECK_WEAK unsigned micros(void) { return (unsigned)(segcheck_now() / SEGCHECK_US); }
unsigned long long piMicros64(void) { return segcheck_now() / SEGCHECK_US; }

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
