import { AVRUSART, type CPU } from 'avr8js';
import type { Interrupt, Processor } from '../boards/processor.ts';

const [RXC, UDRE, RXEN] = [0x80, 0x20, 0x10];

/** avr8js's USART clears three flags that silicon keeps, which hangs firmware that relies on them. This one keeps them. */
export function createUsart(cpu: CPU, config: Processor['usarts'][number], clockHz: number): AVRUSART {
  const usart = new AVRUSART(cpu, config, clockHz);
  const interrupts = usart as unknown as Record<'RXC' | 'UDRE', Interrupt>;
  // Only a write to UDR clears "data register empty"; taking the interrupt does not.
  interrupts.UDRE.constant = true;

  const writeStatus = cpu.writeHooks[config.UCSRA];
  cpu.writeHooks[config.UCSRA] = (value, old, ...rest): boolean => {
    writeStatus?.(value, old, ...rest);
    cpu.data[config.UCSRA] = (cpu.data[config.UCSRA] as number) | (old & (RXC | UDRE));
    return true;
  };

  const writeControl = cpu.writeHooks[config.UCSRB];
  cpu.writeHooks[config.UCSRB] = (value, ...rest): boolean => {
    const unread = (cpu.data[config.UCSRA] as number) & RXC;
    writeControl?.(value, ...rest);
    if (unread && value & RXEN) cpu.setInterruptFlag(interrupts.RXC);
    return true;
  };
  return usart;
}
