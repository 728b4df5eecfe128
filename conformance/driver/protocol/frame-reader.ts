import { FrameParser, type ParsedFrame } from './frame-parser.ts';

export type FrameReading = ParsedFrame;

export class FrameReader extends FrameParser {
  readonly read = this.parse;
}
