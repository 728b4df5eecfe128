import { pathsIn } from './folders.ts';
import { shimPath } from './shim-files.ts';
import { readSource } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';

/** Constants and calls that set up clocks, power and the like. Each family has its own, and none moves a pin. */
const CONSTANT =
  /\b(?:(?:RCC|PWR|FLASH_LATENCY|UART|TIM|NVIC_PRIORITYGROUP|SYSTICK_CLKSOURCE|LL_(?:AHB|APB|IOP)\d?_GRP\d|GPIO_SPEED|LL_GPIO_SPEED|I2C_(?:DUTYCYCLE|DUALADDRESS|GENERALCALL|NOSTRETCH|OA2|ANALOGFILTER)|SPI_(?:TIMODE|CRC\w*|NSS_PULSE))_[A-Z\d][A-Z\d_]*|GPIO_AF\d+_\w+|\w+_IRQn)\b/g;
const CALL =
  /\b(?:__HAL_(?:RCC|PWR|AFIO|FLASH|SYSCFG)_\w+|__[A-Z\d]+_CLK_(?:EN|DIS)ABLE|HAL_(?:RCC(?:Ex)?_\w*Config|RCC_EnableCSS|RCCEx_Enable\w+|PWR(?:Ex)?_(?:Control|Config|Enable|Disable)\w+|NVIC_(?:SetPriority\w*|(?:En|Dis)ableIRQ)|I2CEx_Config\w+|UARTEx_(?:Set\w+Threshold|DisableFifoMode)|SYSTICK_\w*Config|TIM_ConfigClockSource|TIMEx_MasterConfigSynchronization)|LL_(?:AHB|APB|IOP)\d?_GRP\d_EnableClock)\b/g;

/** A header that gives each such name that the driver uses no effect, which saves the shim a list of thousands. */
export function setupNamesHeader(tree: SourceTree): string {
  const code = [...tree.code.values()].join('\n');
  const shim = pathsIn(shimPath('stm32')).map(readSource).join('\n');
  const shimNames = new Set(shim.match(/\w+/g));
  const isTheDrivers = (name: string): boolean =>
    new RegExp(String.raw`#\s*define\s+${name}\b|\b${name}\s*=[^=]|\benum\b[^;]*\b${name}\b`).test(code);
  const namesLike = (pattern: RegExp): string[] =>
    [...new Set(code.match(pattern))].filter((name) => !shimNames.has(name) && !isTheDrivers(name));
  return [
    ...namesLike(CONSTANT).map((name) => `#define ${name} 0\n`),
    ...namesLike(CALL).map((name) => `#define ${name}(...) segcheck_hal_ok()\n`),
  ].join('');
}
