/** This many edges hold some tens of frames, which is enough to recognise a bus. */
export const KEPT_EDGES = 4000;

/** The edges that a driver makes on one pin, as if the pin had a pull-up. */
export class PinHistory {
  readonly pin: string;
  edges = 0;
  /** An I2C controller has used the pin. */
  isI2c = false;
  /** The times of the first edges. A pin starts high, so the first is a fall. */
  readonly timesNs: number[] = [];

  constructor(pin: string) {
    this.pin = pin;
  }

  addEdge(timeNs: number): void {
    if (this.edges++ < KEPT_EDGES) this.timesNs.push(timeNs);
  }
}
