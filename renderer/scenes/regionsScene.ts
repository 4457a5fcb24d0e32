import { computed, shallowRef, type Ref } from 'vue';
import type { Result } from '../../app/contract/requests';
import type { Marking } from '../../app/project/marking';
import { pointAt } from '../../app/vector';
import { thinned } from '../geometry/segments';
import { bordersOf, type Selectable } from '../geometry/selection';
import { surfaceMesh } from '../geometry/surfaceMesh';
import type { TriangleMesh } from '../geometry/triangleMesh';
import { BORDER_COLOUR, boundaryColour, NEUTRAL_COLOUR, packColour, type Colour } from '../viewer/colours';
import { highlightOf, LINE_LIFT, type Layer } from '../viewer/picture';
import { EDGE_STRENGTH } from './meshScenes';
import type { Scene, SceneContext } from './scene';
import type { Subject } from './subject';

/** The input, prepared once for all the edits of its regions. */
export interface InputShape extends Selectable {
  triangleMesh: TriangleMesh;
}

export interface RegionsScene extends Scene {
  shape: InputShape;
  marking: Marking;
  /** The file's own, per triangle. */
  labels: Int32Array;
  /** The triangles under the brush, until the edit has been made. */
  stroke: Ref<{ triangles: number[]; colour: Colour } | undefined>;
}

/** The input's triangles in the colours of their regions. */
function paintedMesh({ triangleMesh }: InputShape, { names, ofTriangle }: Marking): TriangleMesh {
  const colours = [NEUTRAL_COLOUR, ...names.map((name, at) => boundaryColour(name, at, names))].map(packColour);
  const values = new Float32Array(triangleMesh.values.length);
  triangleMesh.triangles.forEach((vertex, corner) => (values[vertex] = colours[ofTriangle[Math.floor(corner / 3)]]));
  return { ...triangleMesh, values };
}

export function regionsScene(
  subject: Subject,
  shape: InputShape,
  { marking, labels }: Result<'getRegions'>,
  { display }: SceneContext,
): RegionsScene {
  const triangleMesh = paintedMesh(shape, marking);
  const [borders, labelBorders] = [marking.ofTriangle, labels].map((values) => bordersOf(shape, values));
  const stroke: RegionsScene['stroke'] = shallowRef();
  const strokeLayers = computed((): Layer[] => {
    if (!stroke.value) return [];
    const triangles = Uint32Array.from(stroke.value.triangles.flatMap((at) => pointAt(shape.surface.triangles, at)));
    const own = surfaceMesh({ ...shape.surface, triangles });
    return [{ key: 'stroke', triangleMesh: own, paint: stroke.value.colour, lift: LINE_LIFT / 2 }];
  });
  return {
    subject,
    shape,
    marking,
    labels,
    stroke,
    extent: shallowRef(thinned(shape.surface.positions)),
    markers: [],
    outlineOf: (name) => {
      const own = marking.names.indexOf(name) + 1;
      return [
        highlightOf(
          bordersOf(
            shape,
            marking.ofTriangle.map((mark) => Number(own > 0 && mark === own)),
          ),
        ),
      ];
    },
    layers: computed(() => [
      { key: 'mesh', triangleMesh, paint: 'values', gridLines: display.meshEdges ? EDGE_STRENGTH : 0 },
      ...strokeLayers.value,
      { key: 'labels', segments: labelBorders, colour: BORDER_COLOUR, width: 0.8, lift: LINE_LIFT },
      { key: 'borders', segments: borders, colour: BORDER_COLOUR, width: 2.2, lift: 2 * LINE_LIFT },
    ]),
  };
}
