#include <mutex>
#include <thread>
#include <wiringPi.h>
#include <wiringPiI2C.h>
#include "tm1650.h"

static void wait_ms(int ms) { delay(ms); }
static int put(uint8_t address, uint8_t byte) { return wiringPiI2CWrite(wiringPiI2CSetup(address), byte); }
static uint8_t get(uint8_t address) { return wiringPiI2CRead(wiringPiI2CSetup(address)); }

int main() {
  std::mutex bus;
  std::unique_lock<std::mutex> held(bus);
  std::thread worker([&] {
    std::lock_guard<std::mutex> guard(bus);
    show_and_read();
  });
  delay(1);
  held.unlock();
  worker.join();
}
