import type { Body } from '../../app/mesh/mesh';
import type { BlockLayout } from '../../app/spline/layout';
import { volumeMapOf } from '../../app/stages/parameterize/volumeMap';
import { partitionOf } from '../../app/stages/pillow/partition';
import type { Partition, Segmentation, VolumeMap } from '../../app/stages/snapshots';

export const paperTasks = {
  mapVolume: (input: { body: Body; segmentation: Segmentation; tolerance: number }): VolumeMap =>
    volumeMapOf(input.body, input.segmentation, input.tolerance),
  partition: (input: { layout: BlockLayout; cubeCoordinates: Float64Array }): Partition =>
    partitionOf(input.layout, input.cubeCoordinates),
};
