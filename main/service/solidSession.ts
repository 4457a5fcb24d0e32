import { randomUUID } from 'node:crypto';
import type { SolidState } from '../../app/contract/state';
import { unitFrameOf, type UnitFrame } from '../../app/mesh/frame';
import type { Solid } from '../../app/spline/solid';
import type { SolidReport } from '../../app/stages/report';
import type { Origin } from './projectSession';

/** A spline solid from elsewhere. It can be viewed and exported, and there is nothing in it to save. */
export class SolidSession {
  readonly frame: UnitFrame;
  readonly state: SolidState;

  constructor(
    readonly solid: Solid,
    report: SolidReport,
    readonly origin: Origin,
  ) {
    const { origin: centre, size } = unitFrameOf(solid.points);
    this.frame = { origin: centre, size: size || 1 };
    this.state = { kind: 'solid', key: randomUUID(), name: origin.name, frame: this.frame, report };
  }
}
