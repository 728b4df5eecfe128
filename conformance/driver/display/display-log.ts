import type { Picture } from '../../../model/picture.ts';
import type { ReferenceModel } from '../../../model/reference-model.ts';
import type { DisplayPicture, DisplaySummary, Place } from '../../../reports/record/driver-record.ts';
import { textOf } from './font.ts';
import { digitsOf, type WiringMap } from './wiring-map.ts';

const KEPT_AT_EACH_END = 250;

type Masks = Pick<Picture, 'lit' | 'known'> & Pick<DisplayPicture, 'on' | 'brightness'>;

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
    const picture = this.model.picture();
    if (this.isShowing(picture)) return false;
    const masks = this.look(picture);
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

  private look({ lit, known } = this.model.picture()): Masks {
    return { lit, known, on: this.model.on, brightness: this.model.brightness };
  }

  private isShowing({ lit, known }: Picture): boolean {
    const { current, model, pins } = this;
    for (let grid = 0; grid < lit.length; grid++) {
      if (lit[grid] !== current.lit[grid] || ((known[grid] as number) ^ (current.known[grid] as number)) & pins)
        return false;
    }
    return model.on === current.on && model.brightness === current.brightness;
  }

  private read({ lit, known, on, brightness }: Masks): DisplayPicture {
    const unknown = known.map((mask) => ~mask & this.pins);
    const digits = digitsOf(this.wiring, lit, unknown);
    return { lit, unknown, on, brightness, digits, text: textOf(digits) };
  }
}
