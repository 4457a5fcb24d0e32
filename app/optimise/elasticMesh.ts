import { lbfgs, type Objective, type Vectors } from '../linear/lbfgs';
import type { SearchSpace } from '../mesh/packetTree';
import type { Hexahedra, Material } from './hexahedra';
import { narrow, widen, type ElasticKernels } from './kernels';

/** Kernels, and the arena that their arrays must lie in. */
export interface Workspace extends SearchSpace {
  readonly elasticKernels: ElasticKernels;
}

/** A part of an energy, on four floats per point. */
export type ElasticTerm = Objective<Float32Array>;

/** Linear hexahedra whose points are moved in single precision, by the SIMD kernels. */
export class ElasticMesh {
  readonly points: Float32Array;
  private readonly ids: Uint32Array;
  private readonly rest: Float32Array;

  /** Lends `work` a mesh, whose memory is freed when it ends. @param places xyz per point, which follow each descent */
  static use(
    workspace: Workspace,
    hexahedra: Hexahedra,
    places: Float64Array,
    work: (mesh: ElasticMesh) => void,
  ): void {
    workspace.arena.scoped(() => work(new ElasticMesh(workspace, hexahedra, places)));
  }

  private constructor(
    private readonly workspace: Workspace,
    { ids, rest }: Hexahedra,
    private readonly places: Float64Array,
  ) {
    this.ids = workspace.arena.copy(ids);
    this.rest = workspace.arena.copy(new Float32Array(rest));
    this.points = this.padded(places);
  }

  /** As `hexahedraEnergy`. */
  barrier({ softness, bulk }: Material): ElasticTerm {
    return (x, gradient) => this.workspace.elasticKernels.barrier(this.ids, this.rest, softness, bulk, x, gradient);
  }

  /** As `directionEnergy`. */
  edgeDirections(directions: Float64Array): ElasticTerm {
    const padded = this.padded(directions);
    return (x, gradient) => this.workspace.elasticKernels.edgeDirections(this.ids, this.rest, padded, x, gradient);
  }

  /**
   * Lowers the sum of a term and of any energy on xyz triples.
   * @param stiffness per coordinate, an estimate of the Hessian's diagonal; infinite where a point is held
   */
  lower(term: ElasticTerm, other: Objective, stiffness: Float64Array, iterations: number): void {
    const { arena, elasticKernels } = this.workspace;
    const { places, points } = this;
    const forces = new Float64Array(places.length);
    const objective: ElasticTerm = (x, gradient) => {
      const energy = other(widen(x, places), forces.fill(0));
      narrow(forces, gradient);
      return energy + term(x, gradient);
    };
    const vectors: Vectors<Float32Array> = { ...elasticKernels, create: (length) => arena.floats(length) };
    arena.scoped(() => lbfgs(objective, points, this.padded(stiffness, 1), iterations, vectors));
    widen(points, places);
  }

  private padded(triples: Float64Array, spare = 0): Float32Array {
    return narrow(triples, this.workspace.arena.floats((4 * triples.length) / 3).fill(spare));
  }
}
