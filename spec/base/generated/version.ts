// Written by `npm run generate`. Change the JSON, not this file.
export const VERSION: string = '0.1.0';
