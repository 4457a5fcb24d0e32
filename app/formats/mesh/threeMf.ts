import { InputError } from '../../errors';
import { weldMesh } from '../../mesh/weld';
import { add, cross, dot, pointAt, scale, type Vector } from '../../vector';
import { quote } from '../text';
import { MeshBuilder } from './builder';
import { LIMITS } from './limits';
import { Groupings } from './namedLabels';
import type { ReadResult } from './reader';
import { Scanner } from './scanner';
import { IDENTITY, readModelPart, type ModelObject, type ModelPart, type Placement } from './threeMfModel';
import { asUtf8 } from './unpack';
import { readXmlTags } from './xmlTags';
import { ZipEntries } from './zipEntries';

const [BY_MATERIAL, BY_OBJECT] = [0, 1];
const USUAL_ROOT = '/3D/3dmodel.model';

/** Reads what a 3MF package builds, in millimetres. Labels are the materials, or else the objects, if several. */
export function readThreeMf(scanner: Scanner): ReadResult {
  const reader = new ThreeMfReader(scanner);
  const root = reader.rootPart();
  const size = root.build.reduce((sum, item) => sum + reader.sizeOf(root, item, 0), 0);
  if (size > LIMITS.placedItems)
    throw new InputError(
      `${scanner.name} places more than the limit of ${LIMITS.placedItems} vertices, triangles and objects. ` +
        'Export one copy of the model.',
    );
  const toMillimetres = IDENTITY.map((value) => value * root.millimetres);
  for (const item of root.build) reader.place(root, item, toMillimetres);
  const hasMaterialLabels = reader.groupings.labelFacets(reader.builder) === BY_MATERIAL;
  const format = root.millimetres === 1 ? '3MF' : `3MF, scaled from the ${root.unit} to the millimetre`;
  return { format, mesh: { ...weldMesh(reader.builder.finish()), ...(hasMaterialLabels && { hasMaterialLabels }) } };
}

class ThreeMfReader {
  readonly builder: MeshBuilder;
  readonly groupings = new Groupings(2);
  private readonly zip: ZipEntries;
  private readonly parts = new Map<string, ModelPart>();
  private readonly sizes = new Map<ModelObject, number>();

  constructor(private readonly file: Scanner) {
    this.zip = new ZipEntries(file);
    this.builder = new MeshBuilder(file);
  }

  rootPart(): ModelPart {
    const relations = this.open('/_rels/.rels');
    const start = relations && readXmlTags(relations).find((tag) => tag.attributes.get('type')?.endsWith('/3dmodel'));
    return this.partAt(start?.attributes.get('target') ?? USUAL_ROOT);
  }

  /** How much placing an object would add. Components can multiply a small file, so this is found first. */
  sizeOf(user: ModelPart, placement: Placement, depth: number): number {
    if (depth > LIMITS.componentDepth) {
      const cause = `components nest past the limit of ${LIMITS.componentDepth}`;
      throw user.scanner.error(cause, 'Check that none contains itself.', placement.at);
    }
    const { part, object } = this.find(user, placement);
    const own = 1 + (object.positions.length + object.triangles.length) / 3;
    const size =
      this.sizes.get(object) ??
      object.components.reduce((sum, inner) => sum + this.sizeOf(part, inner, depth + 1), own);
    this.sizes.set(object, size);
    return size;
  }

  place(user: ModelPart, placement: Placement, outer: number[]): void {
    const { builder } = this;
    const { part, object } = this.find(user, placement);
    if (object.isSupport) return;
    const axes = [0, 1, 2].map((axis) => turned(outer, pointAt(placement.transform, axis)));
    const transform = [...axes.flat(), ...moved(outer, pointAt(placement.transform, 3))];
    const isMirrored = dot(axes[0], cross(axes[1], axes[2])) < 0;
    const first = builder.nodeCount;
    builder.source = user.scanner;
    user.scanner.at = placement.at;
    for (let vertex = 0; 3 * vertex < object.positions.length; vertex++)
      builder.addNode(builder.nodeCount, ...moved(transform, pointAt(object.positions.values, vertex)));
    this.groupings.enter(BY_OBJECT, object.name);
    object.materials.forEach((material, triangle) => {
      for (let corner = 0; corner < 3; corner++)
        builder.corners[isMirrored ? 2 - corner : corner] = first + object.triangles.values[3 * triangle + corner];
      builder.addCell('facet', 3);
      this.groupings.enter(BY_MATERIAL, material);
      this.groupings.addFacet();
    });
    for (const component of object.components) this.place(part, component, transform);
  }

  private find(user: ModelPart, { id, path, at }: Placement): { part: ModelPart; object: ModelObject } {
    const part = path ? this.partAt(path) : user;
    const object = part.objects.get(id);
    if (!object) throw user.scanner.error(`the object ${quote(id)} is not defined`, undefined, at);
    return { part, object };
  }

  private partAt(path: string): ModelPart {
    const known = this.parts.get(path);
    if (known) return known;
    const scanner = this.open(path);
    if (!scanner)
      throw new InputError(
        `${this.file.name} is a zip archive without the 3MF model ${quote(path)}. ` +
          'Unpack it and open the mesh inside, or export the model as STL.',
      );
    return this.parts.set(path, readModelPart(scanner)).get(path)!;
  }

  private open(path: string): Scanner | undefined {
    const bytes = this.zip.open(path);
    const name = `${this.file.name}, ${quote(path)}`;
    return bytes && new Scanner(asUtf8(bytes), name);
  }
}

const turned = (transform: number[], [x, y, z]: Vector): Vector =>
  add(add(scale(pointAt(transform, 0), x), scale(pointAt(transform, 1), y)), scale(pointAt(transform, 2), z));

const moved = (transform: number[], point: Vector): Vector => add(turned(transform, point), pointAt(transform, 3));
