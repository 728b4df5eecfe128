import { pathsIn } from './folders.ts';
import { shimPath } from './shim-files.ts';
import { bareCode, isHeader, readSource } from './source-text.ts';
import type { SourceTree } from './source-tree.ts';

const anyOf = (...patterns: string[]): RegExp => new RegExp(String.raw`\b(?:${patterns.join('|')})\b`, 'g');

/** Peripherals that cannot move a pin of the bus, as long as they are only set up. Each family has its own names. */
const BYSTANDER = 'RCC|PWR|FLASH|UART|USART|TIM|RTC|ADC|DMA|IWDG|WWDG|CRC|MPU';

const CONSTANT = anyOf(
  String.raw`(?:${BYSTANDER}|NVIC_PRIORITYGROUP|SYSTICK_CLKSOURCE|(?:LL_)?GPIO_SPEED|LL_(?:AHB|APB|IOP)\d?_GRP\d)_[A-Z\d][A-Z\d_]*`,
  String.raw`(?:I2C_(?:DUTYCYCLE|DUALADDRESS|GENERALCALL|NOSTRETCH|OA2|ANALOGFILTER)|SPI_(?:TIMODE|CRC\w*|NSS_PULSE))_[A-Z\d_]+`,
  String.raw`GPIO_AF\d+_\w+|GPIO_OSPEED\w+|\w+_IRQn`,
);
const CALL = anyOf(
  String.raw`__HAL_(?:RCC|PWR|AFIO|FLASH|SYSCFG)_\w+|__[A-Z\d]+_CLK_(?:EN|DIS)ABLE|__HAL_LINKDMA|__HAL_TIM_SET_COMPARE`,
  String.raw`HAL_(?:${BYSTANDER}|I2C|SYSTICK)(?:Ex)?_\w*?(?<!Msp|MspDe|MspPost)(?:Init|Config\w*|Enable\w+|Disable\w+)`,
  String.raw`HAL_(?:${BYSTANDER}|I2C|SPI|GPIO)_\w*IRQHandler|(?:HAL_)?NVIC_(?:SetPriority\w*|(?:En|Dis)ableIRQ)`,
  String.raw`HAL_PWREx_Control\w+|HAL_UARTEx_Set\w+Threshold|HAL_TIM_(?:Base|PWM)_(?:Start|Stop)|HAL_[IW]WDG_Refresh`,
  String.raw`LL_(?:AHB|APB|IOP)\d?_GRP\d_EnableClock|HAL_(?:Suspend|Resume)Tick`,
  // No input ever arrives, so these give 0.
  String.raw`HAL_ADC(?:Ex)?_(?:Calibration_Start|Start|Stop|PollForConversion|GetValue)|HAL_RTCEx_BKUP\w+|HAL_UART_Receive_(?:IT|DMA)`,
);
const SETTINGS = anyOf(String.raw`(?:${BYSTANDER})_\w+TypeDef`);
const PERIPHERAL = anyOf(String.raw`(?:I2C|SPI|USART|UART|LPUART|ADC)\d|DMA\d_(?:Channel|Stream)\d|RTC|IWDG|WWDG|CRC`);
const TIMER = anyOf('TIM(?:[1-9]|1[0-7])');

/** The mask of a pin's field in a GPIO register, such as GPIO_CRL_CNF5, or of one bit of it, such as GPIO_CRL_CNF5_0. */
const FIELD = anyOf(
  String.raw`GPIO_(?:BSRR|BRR|IDR|ODR|OTYPER|MODER|PUPDR|CRL|CRH)_[A-Z_]+\d+(?:_[01]|_Msk|_Pos)?`,
  String.raw`LL_GPIO_PIN_\d+`,
);

function fieldValue(name: string): string {
  const [, field = '', number, part] = /GPIO_([A-Z_]+?)_?(\d+)(?:_(\w+))?$/.exec(name) ?? [];
  const pin = Number(number);
  let [lowest, mask] = [field === 'BSRR_BR' ? pin + 16 : pin, 1];
  if (/^(MODER|PUPDR)/.test(field)) [lowest, mask] = [2 * pin, 3];
  if (field.startsWith('CR')) [lowest, mask] = [4 * (pin % 8) + (field.endsWith('CNF') ? 2 : 0), 3];
  if (part === 'Pos') return `${lowest}U`;
  return `(${part === '0' || part === '1' ? 1 << Number(part) : mask}U << ${lowest})`;
}

/** One type for every structure of settings. Nothing reads them, so it simply has each member that the code names. */
function settingsType(code: string, isMacro: (name: string) => boolean): string {
  const members = (pattern: RegExp): string[] =>
    [...new Set(code.match(pattern))].filter((name) => name !== 'Instance' && !isMacro(name));
  const groups = members(/(?<=\.|->)[A-Z]\w*(?=\.)/g);
  const values = members(/(?<=\.|->)[A-Z]\w*/g).filter((name) => !groups.includes(name));
  const fields = `uint32_t ${['unused', ...values].join(', ')};`;
  const nested = groups.length === 0 ? '' : `struct { ${fields} } ${groups.join(', ')};`;
  return `typedef struct { Peripheral_TypeDef *Instance; ${fields} ${nested} } segcheck_settings;\n`;
}

/** Whether the code seems to declare the name, as a variable, a function, a type or a member of an enum. */
function declares(code: string, name: string): boolean {
  const afterType = String.raw`(?:^|[;{(,])[ \t]*(?!return|case|else)(?:\w+[ \t*]+)+${name}\s*[;,()[]`;
  const otherwise = String.raw`\b${name}\s*=[^=]|\benum\b[^;]*\b${name}\b|\}\s*${name}\s*;`;
  return new RegExp(`${afterType}|${otherwise}`, 'm').test(code);
}

/** `-D` may have given it a value already. */
const define = (name: string, rest: string): string => `#ifndef ${name}\n#define ${name}${rest}\n#endif\n`;

/** A header of the names of these kinds that the driver uses, which saves the shim a list of thousands. */
export function setupNamesHeader(tree: SourceTree): string {
  const code = [...tree.code.values()].join('\n');
  const shim = pathsIn(shimPath('stm32')).filter(isHeader).map(readSource).join('\n');
  const shimNames = new Set(bareCode(shim).match(/\w+/g));
  const isMacro = (name: string): boolean =>
    new RegExp(String.raw`(?:#\s*(?:define|ifn?def)\s|\bdefined)[\s(]*${name}\b`).test(code);
  const isTheDrivers = (name: string): boolean => isMacro(name) || declares(code, name);
  const each = (pattern: RegExp, declare: (name: string, index: number) => string): string[] =>
    [...new Set(code.match(pattern))].filter((name) => !shimNames.has(name) && !isTheDrivers(name)).map(declare);
  return [
    settingsType(code, isMacro),
    ...each(SETTINGS, (name) => `typedef segcheck_settings ${name};\n`),
    ...each(PERIPHERAL, (name, index) => define(name, ` ((Peripheral_TypeDef *)${0x40000000 + index})`)),
    ...each(TIMER, (name) => define(name, ` (&segcheck_timers[${name.slice(3)}])`)),
    ...each(FIELD, (name) => define(name, ` ${fieldValue(name)}`)),
    ...each(CONSTANT, (name) => define(name, ' 0')),
    ...each(CALL, (name) => define(name, '(...) segcheck_hal_ok()')),
  ].join('');
}
