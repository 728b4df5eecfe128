// The registers of an 8052, for a project that does not carry its own register header.
#pragma once

sfr P0 = 0x80; sfr P1 = 0x90; sfr P2 = 0xA0; sfr P3 = 0xB0; sfr PSW = 0xD0; sfr ACC = 0xE0;
sfr B = 0xF0; sfr SP = 0x81; sfr DPL = 0x82; sfr DPH = 0x83; sfr PCON = 0x87; sfr TCON = 0x88;
sfr TMOD = 0x89; sfr TL0 = 0x8A; sfr TL1 = 0x8B; sfr TH0 = 0x8C; sfr TH1 = 0x8D; sfr IE = 0xA8;
sfr IP = 0xB8; sfr SCON = 0x98; sfr SBUF = 0x99; sfr T2CON = 0xC8; sfr RCAP2L = 0xCA; sfr RCAP2H = 0xCB;
sfr TL2 = 0xCC; sfr TH2 = 0xCD;

sbit P = PSW^0; sbit OV = PSW^2; sbit RS0 = PSW^3; sbit RS1 = PSW^4;
sbit F0 = PSW^5; sbit AC = PSW^6; sbit CY = PSW^7;
sbit IT0 = TCON^0; sbit IE0 = TCON^1; sbit IT1 = TCON^2; sbit IE1 = TCON^3;
sbit TR0 = TCON^4; sbit TF0 = TCON^5; sbit TR1 = TCON^6; sbit TF1 = TCON^7;
sbit EX0 = IE^0; sbit ET0 = IE^1; sbit EX1 = IE^2; sbit ET1 = IE^3;
sbit ES = IE^4; sbit ET2 = IE^5; sbit EA = IE^7;
sbit PX0 = IP^0; sbit PT0 = IP^1; sbit PX1 = IP^2; sbit PT1 = IP^3;
sbit PS = IP^4;
sbit RI = SCON^0; sbit TI = SCON^1; sbit RB8 = SCON^2; sbit TB8 = SCON^3;
sbit REN = SCON^4; sbit SM2 = SCON^5; sbit SM1 = SCON^6; sbit SM0 = SCON^7;
sbit TF2 = T2CON^7; sbit TR2 = T2CON^2;
sbit RXD = P3^0; sbit TXD = P3^1; sbit INT0 = P3^2; sbit INT1 = P3^3;
sbit T0 = P3^4; sbit T1 = P3^5; sbit WR = P3^6; sbit RD = P3^7;

// Atmel's headers call a pin P1_0, and STC's P10. Programs for the plain header declare such names themselves.
#define SEGCHECK_PINS(port, name)                                                                                      \
  sbit name##0 = port^0; sbit name##1 = port^1; sbit name##2 = port^2; sbit name##3 = port^3;                          \
  sbit name##4 = port^4; sbit name##5 = port^5; sbit name##6 = port^6; sbit name##7 = port^7;

#ifdef SEGCHECK_ATMEL
SEGCHECK_PINS(P0, P0_) SEGCHECK_PINS(P1, P1_) SEGCHECK_PINS(P2, P2_) SEGCHECK_PINS(P3, P3_)
#endif

#ifdef SEGCHECK_STC
sfr P4 = 0xC0; sfr P5 = 0xC8; sfr P6 = 0xE8; sfr P7 = 0xF8; sfr AUXR = 0x8E; sfr P_SW1 = 0xA2;
sfr P_SW2 = 0xBA; sfr P0M1 = 0x93; sfr P0M0 = 0x94; sfr P1M1 = 0x91; sfr P1M0 = 0x92; sfr P2M1 = 0x95;
sfr P2M0 = 0x96; sfr P3M1 = 0xB1; sfr P3M0 = 0xB2; sfr P4M1 = 0xB3; sfr P4M0 = 0xB4; sfr P5M1 = 0xC9;
sfr P5M0 = 0xCA; sfr P6M1 = 0xCB; sfr P6M0 = 0xCC; sfr P7M1 = 0xE1; sfr P7M0 = 0xE2;
// These only hold what is written to them. Where the families differ, a free address stands in.
sfr AUXR1 = 0xA2; sfr CLK_DIV = 0x97; sfr INT_CLKO = 0x8F; sfr BRT = 0x9C; sfr IE2 = 0xAF; sfr IPH = 0xB7;
sfr T2H = 0xD6; sfr T2L = 0xD7; sfr WDT_CONTR = 0xC1; sfr XICON = 0xD8;
SEGCHECK_PINS(P0, P0) SEGCHECK_PINS(P1, P1) SEGCHECK_PINS(P2, P2) SEGCHECK_PINS(P3, P3)
SEGCHECK_PINS(P4, P4) SEGCHECK_PINS(P5, P5) SEGCHECK_PINS(P6, P6) SEGCHECK_PINS(P7, P7)
#endif
