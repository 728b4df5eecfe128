// wiringPi. Pins keep the numbers of whichever scheme the program sets up.
#pragma once
#include "segcheck.h"

#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif
#define INPUT 0
#define OUTPUT 1
#define LOW 0
#define HIGH 1
#define PUD_OFF 0
#define PUD_DOWN 1
#define PUD_UP 2
#define PM_OFF 7
#define INT_EDGE_FALLING 1
#define INT_EDGE_RISING 2
#define INT_EDGE_BOTH 3
#define PI_THREAD(name) void *name(SEGCHECK_UNUSED void *dummy)
enum WPIPinType { WPI_PIN_BCM = 1, WPI_PIN_WPI, WPI_PIN_PHYS };

SEGCHECK_BEGIN_C
int wiringPiSetup(void);
int wiringPiSetupGpio(void);
int wiringPiSetupPhys(void);
int wiringPiSetupSys(void);
int wiringPiSetupPinType(enum WPIPinType scheme);
int wiringPiSetupGpioDevice(enum WPIPinType scheme);
int wiringPiISR(int pin, int edge, void (*handler)(void));
int piHiPri(int priority);
int piThreadCreate(void *(*entry)(void *));
void piLock(int key);
void piUnlock(int key);
void pinMode(int pin, int mode);
void pullUpDnControl(int pin, int pull);
void digitalWrite(int pin, int level);
int digitalRead(int pin);
void delay(unsigned ms);
void delayMicroseconds(unsigned us);
unsigned millis(void);
unsigned micros(void);
unsigned long long piMicros64(void);
int wiringPiI2CSetup(int address);
int wiringPiI2CSetupInterface(const char *device, int address);
int wiringPiI2CWrite(int file, int byte);
int wiringPiI2CWriteReg8(int file, int at, int byte);
int wiringPiI2CWriteReg16(int file, int at, int value);
int wiringPiI2CRead(int file);
int wiringPiI2CReadReg8(int file, int at);
int wiringPiSPISetup(int channel, int hz);
int wiringPiSPISetupMode(int channel, int hz, int mode);
int wiringPiSPIGetFd(int channel);
int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count);
SEGCHECK_END_C
