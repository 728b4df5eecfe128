# segcheck run tm1637 main.py --expect 1234
from tm1637 import TM1637

TM1637(clk=5, dio=4).show(1234)
