// Written by `npm run generate`. Change the schema, not this file.
export * from './vk1624.ts';
export * from './vk1629d.ts';
export * from './vk16d32aq.ts';
export * from './vk1q60.ts';
