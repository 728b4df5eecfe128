// wiringPi's I2C and SPI, and a guard on the real devices. The linker's --wrap sends the driver's calls here.
#include "wiring-pi.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

ssize_t __real_read(int file, void *bytes, size_t count);
ssize_t __real_write(int file, const void *bytes, size_t count);
FILE *__real_fopen(const char *path, const char *mode);
void *__real_dlopen(const char *path, int flags);
int __real_ioctl(int file, unsigned long request, void *argument);

/** A device's file is one of these numbers plus its address or channel. No real file has so high a number. */
enum { FIRST_I2C_FILE = 1 << 30, FIRST_SPI_FILE = FIRST_I2C_FILE + 256 };
static const segcheck_i2c pi_i2c = {"SCL", "SDA", 100000};
static segcheck_spi pi_spi[2];

static void refuse_hardware(const char *path) {
  const char *const devices[] = {"/dev/i2c", "/dev/spidev", "/dev/gpio", "/dev/mem", "/dev/rtc", "/sys/class/gpio"};
  for (size_t at = 0; path && at < sizeof devices / sizeof *devices; at++)
    if (!strncmp(path, devices[at], strlen(devices[at])))
      segcheck_lacks(devices[at],
                     "It is real hardware. Use wiringPi's calls, or add it to segcheck's shims/c/wiringpi/.");
}

int __wrap_open(const char *path, int flags, int mode) {
  return refuse_hardware(path), openat(AT_FDCWD, path, flags, mode);
}
int __wrap_open64(const char *path, int flags, int mode) { return __wrap_open(path, flags, mode); }
FILE *__wrap_fopen(const char *path, const char *mode) { return refuse_hardware(path), __real_fopen(path, mode); }
FILE *__wrap_fopen64(const char *path, const char *mode) { return __wrap_fopen(path, mode); }

void *__wrap_dlopen(const char *path, int flags) {
  if (path && strstr(path, "gpio")) segcheck_lacks(path, "It would drive real pins. Make the driver use wiringPi.");
  return __real_dlopen(path && strstr(path, "libwiringPi") ? NULL : path, flags);
}

int __wrap_ioctl(int file, unsigned long request, void *argument) {
  if (file < FIRST_I2C_FILE) return __real_ioctl(file, request, argument);
  segcheck_lacks("ioctl", "Use read, write or wiringPi's calls, or add it to segcheck's shims/c/wiringpi/.");
}

static ssize_t transfer_pi_spi(int channel, const uint8_t *out, uint8_t *in, size_t count) {
  if (!pi_spi[channel & 1].sck) return -1;
  segcheck_pin(channel & 1 ? "CE1" : "CE0", "0");
  segcheck_spi_transfer(&pi_spi[channel & 1], out, in, count);
  segcheck_pin(channel & 1 ? "CE1" : "CE0", "1");
  return (ssize_t)count;
}

ssize_t __wrap_write(int file, const void *bytes, size_t count) {
  if (file == STDOUT_FILENO) return segcheck_print(bytes, count), (ssize_t)count;
  if (file < FIRST_I2C_FILE) return __real_write(file, bytes, count);
  if (file >= FIRST_SPI_FILE) return transfer_pi_spi(file, bytes, NULL, count);
  return segcheck_i2c_write(&pi_i2c, (uint8_t)file, bytes, count, true) ? -1 : (ssize_t)count;
}

ssize_t __wrap_read(int file, void *bytes, size_t count) {
  if (file < FIRST_I2C_FILE) return __real_read(file, bytes, count);
  if (file >= FIRST_SPI_FILE) return transfer_pi_spi(file, memset(bytes, 0, count), bytes, count);
  return segcheck_i2c_read(&pi_i2c, (uint8_t)file, bytes, count, true) ? -1 : (ssize_t)count;
}

static int write_pi_i2c(int file, int first, int rest, size_t count) {
  return __wrap_write(file, (uint8_t[]){(uint8_t)first, (uint8_t)rest, (uint8_t)(rest >> 8)}, count) < 0 ? -1 : 0;
}

int wiringPiI2CSetup(int address) { return FIRST_I2C_FILE + address; }
int wiringPiI2CSetupInterface(SEGCHECK_UNUSED const char *device, int address) { return wiringPiI2CSetup(address); }
int wiringPiI2CWrite(int file, int byte) { return write_pi_i2c(file, byte, 0, 1); }
int wiringPiI2CWriteReg8(int file, int at, int byte) { return write_pi_i2c(file, at, byte, 2); }
int wiringPiI2CWriteReg16(int file, int at, int value) { return write_pi_i2c(file, at, value, 3); }

int wiringPiI2CRead(int file) {
  uint8_t byte;
  return __wrap_read(file, &byte, 1) < 0 ? -1 : byte;
}

int wiringPiI2CReadReg8(int file, int at) {
  return segcheck_i2c_write(&pi_i2c, (uint8_t)file, &(uint8_t){(uint8_t)at}, 1, false) ? -1 : wiringPiI2CRead(file);
}

int wiringPiSPISetup(int channel, int hz) { return wiringPiSPISetupMode(channel, hz, 0); }

int wiringPiSPISetupMode(int channel, int hz, int mode) {
  pi_spi[channel & 1] = (segcheck_spi){"SCK", "MOSI", "MISO", (uint32_t)hz, (uint8_t)(mode & 3), false};
  segcheck_pin(channel & 1 ? "CE1" : "CE0", "1");
  segcheck_spi_transfer(&pi_spi[channel & 1], NULL, NULL, 0);
  return wiringPiSPIGetFd(channel);
}

int wiringPiSPIGetFd(int channel) { return FIRST_SPI_FILE + (channel & 1); }

int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count) {
  return (int)transfer_pi_spi(channel, bytes, bytes, (size_t)count);
}
