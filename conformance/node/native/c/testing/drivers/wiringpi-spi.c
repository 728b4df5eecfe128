#include <unistd.h>
#include <wiringPi.h>
#include <wiringPiSPI.h>
#include "tm1638.h"

static void wait_ms(int ms) { delay(ms); }

static void frame(const uint8_t *out, int count, uint8_t *in) {
  uint8_t bytes[20];
  for (int at = 0; at < count + 4 && at < 20; at++) bytes[at] = at < count ? reversed(out[at]) : 0xFF;
  if (in) wiringPiSPIDataRW(0, bytes, count + 4);
  else if (write(wiringPiSPIGetFd(0), bytes, count) != count) puts("not written");
  for (int at = 0; in && at < 4; at++) in[at] = reversed(bytes[count + at]);
}

int main(void) {
  wiringPiSPISetupMode(0, 250000, 3);
  show_and_read();
}
