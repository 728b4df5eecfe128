import type { ListedRule } from '../../driver/protocol/driver-rules.ts';

function rule(id: string, severity: ListedRule['severity'], statement: string, zh: string): ListedRule {
  return { id, severity, kind: 'functional', statement, zh, citations: [] };
}

export const HANG = rule(
  'firmware.hang',
  'error',
  'A missing ACK does not hang the firmware',
  '缺少应答不会使固件卡死',
);

export const SCENARIO = {
  display: rule('scenario.display', 'error', 'The display shows what the scenario expects', '显示内容符合场景的预期'),
  serial: rule('scenario.serial', 'error', 'The firmware prints what the scenario expects', '串口输出符合场景的预期'),
};

export const DUPLICATE_KEY = rule(
  'keys.duplicate',
  'warning',
  'The firmware tells every key apart',
  '固件能区分每个按键',
);

export const DEAD_KEY = rule(
  'keys.dead',
  'warning',
  'Every key changes what the firmware prints or shows',
  '每个按键都会改变固件的输出或显示',
);

export const PORTABILITY = rule(
  'portability.display',
  'error',
  'The display is the same on every conforming clone',
  '在所有合规的兼容芯片上显示一致',
);
