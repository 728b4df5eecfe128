import { expect, it, onTestFinished } from 'vitest';
import { inChinese } from './chinese.ts';
import { ENGLISH_TEMPLATES } from './english.ts';
import { quote, say, verbatim } from './message.ts';
import { fillTemplate } from './template.ts';

const chinese = (message) => inChinese(message, (text) => `stored: ${text}`);
const lit = () => say('record.leds-lit', { leds: 'GRID1 SEG1' });

it.each([
  ['{n} {n|byte|bytes}', { n: 1 }, '1 byte'],
  ['{n} {n|byte|bytes}', { n: 0 }, '0 bytes'],
  ['{pins|pin|pins} {pins}', { pins: ['D2'] }, 'pin D2'],
  ['{pins|pin|pins} {pins}', { pins: ['D2', 'D3'] }, 'pins D2, D3'],
  ['{pins+ and }', { pins: ['D2', 'D3'] }, 'D2 and D3'],
  ['{a}{b}', { a: '{b}', b: '$&' }, '{b}$&'],
])('fills %s with %j', (template, values, text) => {
  expect(fillTemplate(template, values, ', ', String)).toBe(text);
});

it('translates the messages inside a message, and copies other values', () => {
  const sites = [lit(), 'dark', verbatim('dark'), quote({ statement: 'It is off', zh: '显示为关' })];
  const message = say('record.sites-and-more', { sites, count: 2 });
  expect(message.text).toBe('GRID1 SEG1 lit, dark, dark, It is off and 2 more');
  expect(chinese(message)).toBe('GRID1 SEG1 亮、dark、dark、显示为关 及另外 2 处');
});

it('stays Chinese when its English template is reworded', () => {
  const template = ENGLISH_TEMPLATES['record.leds-lit'];
  onTestFinished(() => {
    ENGLISH_TEMPLATES['record.leds-lit'] = template;
  });
  ENGLISH_TEMPLATES['record.leds-lit'] = 'light at {leds}';
  expect([lit().text, chinese(lit())]).toEqual(['light at GRID1 SEG1', 'GRID1 SEG1 亮']);
});

it.each([
  { id: 'record.of-a-later-release' },
  { id: 'constructor' },
  { id: 7 },
  { id: 'spec', values: { key: 'constructor' } },
  { id: 'quote' },
  { values: undefined },
  { values: null },
  { values: { leds: null } },
  { values: { leds: { id: 'record.all-dark' } } },
  { values: { leds: [['GRID1']] } },
])('stays in English when it is stored with %j', (damage) => {
  expect(chinese({ ...lit(), ...damage })).toBe('GRID1 SEG1 lit');
});
