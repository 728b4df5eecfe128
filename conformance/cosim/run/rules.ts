import type { ListedRule } from '../../driver/protocol/driver-rules.ts';

function error(id: string, statement: string, zh: string): ListedRule {
  return { id, severity: 'error', kind: 'functional', statement, zh, citations: [] };
}

function warning(id: string, statement: string, zh: string): ListedRule {
  return { ...error(id, statement, zh), severity: 'warning' };
}

export const HANG = error('firmware.hang', 'A missing ACK does not hang the driver', '缺少应答不会使驱动程序卡死');

export const SCENARIO = {
  display: error('scenario.display', 'The display shows what the scenario expects', '显示内容符合场景的预期'),
  serial: error('scenario.serial', 'The driver prints what the scenario expects', '串口输出符合场景的预期'),
};

export const DUPLICATE_KEY = warning('keys.duplicate', 'The driver tells every key apart', '驱动程序能区分每个按键');

export const DEAD_KEY = warning(
  'keys.dead',
  'Every key changes what the driver prints or shows',
  '每个按键都会改变驱动程序的输出或显示',
);

export const PORTABILITY = error(
  'portability.display',
  'The display is the same on every conforming clone',
  '在所有合规的兼容芯片上显示一致',
);
