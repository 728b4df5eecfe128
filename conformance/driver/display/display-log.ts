import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { DisplayPicture, DisplaySummary, Place } from '../../../reports/record/driver-record.ts';
import { textOf } from './font.ts';
import { digitsOf, type WiringMap } from './wiring-map.ts';

const KEPT_AT_EACH_END = 250;

type Masks = Omit<DisplayPicture, 'digits' | 'text'>;

interface Change {
  readonly masks: Masks;
  readonly place: Place;
}

/** Follows what a model shows, and keeps the earliest and the latest changes. */
export class DisplayLog {
  private current: Masks;
  private readonly earliest: Change[] = [];
  /** A ring. */
  private readonly latest: Change[] = [];
  private laterChanges = 0;
  private readonly pins: number;
  private readonly model: ReferenceModel;
  private readonly wiring: WiringMap;

  constructor(model: ReferenceModel, wiring: WiringMap) {
    this.model = model;
    this.wiring = wiring;
    this.pins = model.chip.spec['x-display'].segments.reduce((mask, pin, bit) => mask | (pin ? 1 << bit : 0), 0);
    this.current = this.look();
  }

  get picture(): DisplayPicture {
    return this.read(this.current);
  }

  /** What the model shows at this moment, without taking it for a change. */
  peek(): DisplayPicture {
    return this.read(this.look());
  }

  /** Looks at the model, and tells whether the picture has changed. */
  update(place: Place): boolean {
    const masks = this.look();
    if (isSame(masks, this.current)) return false;
    this.current = masks;
    if (this.earliest.length < KEPT_AT_EACH_END) this.earliest.push({ masks, place });
    else this.latest[this.laterChanges++ % KEPT_AT_EACH_END] = { masks, place };
    return true;
  }

  summary(): DisplaySummary {
    const oldest = this.laterChanges % KEPT_AT_EACH_END;
    const changes = [...this.earliest, ...this.latest.slice(oldest), ...this.latest.slice(0, oldest)];
    return {
      wiring: this.wiring.name,
      final: this.picture,
      history: changes.map(({ masks, place }) => ({ ...place, ...this.read(masks) })),
      historyCapped: this.laterChanges > KEPT_AT_EACH_END,
    };
  }

  private look(): Masks {
    const { model, pins } = this;
    const { lit, known } = model.picture();
    return { lit, unknown: known.map((mask) => ~mask & pins), on: model.on, brightness: model.brightness };
  }

  private read(masks: Masks): DisplayPicture {
    const digits = digitsOf(this.wiring, masks.lit, masks.unknown);
    return { ...masks, digits, text: textOf(digits) };
  }
}

function isSame(one: Masks, other: Masks): boolean {
  if (one.on !== other.on || one.brightness !== other.brightness) return false;
  for (let grid = 0; grid < one.lit.length; grid++) {
    if (one.lit[grid] !== other.lit[grid] || one.unknown[grid] !== other.unknown[grid]) return false;
  }
  return true;
}
