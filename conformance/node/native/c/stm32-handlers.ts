import { definesFunction } from './source-text.ts';

/** A handler that has more in it than STM32Cube put there. */
const EDITED_HANDLER =
  /\b(?:SysTick_Handler|TIM\w+_IRQHandler)\s*\(\s*(?:void)?\s*\)\s*\{(?!(?:\s*HAL_(?:IncTick|\w+_IRQHandler)\s*\([^)]*\)\s*;)*\s*\})/;

/** Whether a file has code for the interrupts that the shim runs. Nothing calls such code, so the linker never asks. */
export const handlesStm32Interrupts = (code: string): boolean =>
  EDITED_HANDLER.test(code) || definesFunction(code, 'HAL_(?:SYSTICK_|TIM_PeriodElapsed)Callback');
