# A push-pull data pin fights the chip's ACK.
from machine import Pin
from tm1637 import TM1637

TM1637(clk=5, dio=4, mode=Pin.OUT).show(1234)
