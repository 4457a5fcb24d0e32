import { Camera as SceneCamera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Quaternion, Vector2, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import { add, scale } from '../../app/vector';
import type { TriangleMesh } from '../geometry/triangleMesh';
import { towardsEye, type Camera, type ViewSize } from './camera';
import { stopsOf } from './colours';
import type { Layer, SurfaceLayer } from './picture';
import { LINE_SHADER, SURFACE_SHADER } from './shaders';

/** Everything lies within this distance of the camera's target. */
const DEPTH = 4;

export interface Painting {
  layers: Layer[];
  camera: Camera;
  size: ViewSize;
  /** Device pixels per CSS pixel. */
  pixelRatio: number;
  /** How much heavier than normal lines are drawn. */
  lineScale: number;
}

interface Drawn {
  mesh: Mesh;
  material: ShaderMaterial;
  geometry?: TriangleMesh | Float32Array;
}

function uploadMesh(mesh: Mesh, triangleMesh: TriangleMesh): void {
  mesh.setVerticesData('position', triangleMesh.positions, false, 3);
  mesh.setVerticesData('normal', triangleMesh.normals, false, 3);
  mesh.setVerticesData('grid', triangleMesh.grid, false, 3);
  mesh.setVerticesData('value', triangleMesh.values, false, 1);
  mesh.setVerticesData('gridEnds', triangleMesh.gridEnds ?? new Float32Array(triangleMesh.grid.length), false, 3);
  mesh.setIndices(triangleMesh.triangles);
}

function uploadSegments(mesh: Mesh, segments: Float32Array): void {
  const count = segments.length / 6;
  const end = (at: number, flip: number): number =>
    segments[6 * Math.floor(at / 12) + 3 * ((Math.floor(at / 6) & 1) ^ flip) + (at % 3)];
  const CORNERS = [-1, -1, -1, 1, 1, -1, 1, 1];
  const TRIANGLES = [0, 1, 2, 2, 1, 3];
  const fill = (length: number, value: (at: number) => number): Float32Array =>
    new Float32Array(length).map((_, at) => value(at));
  mesh.setVerticesData(
    'position',
    fill(12 * count, (at) => end(at, 0)),
    false,
    3,
  );
  mesh.setVerticesData(
    'other',
    fill(12 * count, (at) => end(at, 1)),
    false,
    3,
  );
  mesh.setVerticesData(
    'corner',
    fill(8 * count, (at) => CORNERS[at % 8]),
    false,
    2,
  );
  mesh.setIndices(new Uint32Array(6 * count).map((_, at) => 4 * Math.floor(at / 6) + TRIANGLES[at % 6]));
}

function paintSurface(material: ShaderMaterial, { paint, ghost, unlit, gridLines }: SurfaceLayer): void {
  material.setFloat('ghost', Number(ghost ?? false));
  material.setFloat('unlit', Number(unlit ?? false));
  material.setFloat('gridLines', gridLines ?? 0);
  material.setFloat('packedColours', Number(paint === 'values'));
  material.setFloat('scaled', Number(paint !== 'values' && !Array.isArray(paint)));
  if (Array.isArray(paint)) material.setVector3('colour', new Vector3(...paint));
  else if (paint !== 'values') {
    material.setArray3('ramp', stopsOf(paint).flat());
    material.setVector2('range', new Vector2(...paint.range));
    material.setFloat('folds', Number(paint.folds));
  }
}

/** Draws layers with Babylon.js. It has no render loop: a frame is drawn only after `show`. */
export class Painter {
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly camera: TargetCamera;
  private readonly drawn = new Map<string, Drawn>();
  private painting?: Painting;
  private frameRequest = 0;

  /** Throws where the browser has no WebGL 2. */
  constructor(readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('webgl2', { antialias: true, stencil: false });
    if (!context) throw new Error('WebGL 2 is not available');
    Logger.LogLevels = Logger.WarningLogLevel;
    this.engine = new Engine(context, true);
    this.engine.getCaps().parallelShaderCompile = undefined;
    this.engine.onContextRestoredObservable.add(() => this.requestFrame());
    this.scene = new Scene(this.engine);
    this.scene.detachControl();
    this.scene.useRightHandedSystem = true;
    this.scene.skipFrustumClipping = true;
    this.scene.clearColor = new Color4(0, 0, 0, 0);
    this.camera = new TargetCamera('camera', Vector3.Zero(), this.scene);
    this.camera.mode = SceneCamera.ORTHOGRAPHIC_CAMERA;
    this.camera.updateUpVectorFromRotation = true;
    [this.camera.minZ, this.camera.maxZ] = [0, 2 * DEPTH];
  }

  show(painting: Painting): void {
    this.painting = painting;
    this.requestFrame();
  }

  /** Draws at once. The canvas can be copied until the current task ends. @returns whether the picture is whole */
  draw(painting: Painting): boolean {
    const { layers, camera, size, pixelRatio } = painting;
    this.engine.setSize(Math.round(size.width * pixelRatio), Math.round(size.height * pixelRatio));
    this.aim(camera, size);
    const shown = layers.filter(
      (layer) => ('triangleMesh' in layer ? layer.triangleMesh.triangles : layer.segments).length > 0,
    );
    const keys = new Set(shown.map(({ key }) => key));
    for (const [key, { mesh, material }] of this.drawn)
      if (!keys.has(key)) {
        mesh.dispose();
        material.dispose();
        this.drawn.delete(key);
      }
    shown.forEach((layer, order) => this.update(layer, order, painting));
    // Babylon prepares a new shader in the background.
    const isWhole = [...this.drawn.values()].every(({ mesh, material }) => material.isReady(mesh));
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
    if (!isWhole) this.requestFrame();
    return isWhole;
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    this.engine.dispose();
    // Browsers allow few contexts at a time, and would keep this one until the canvas is collected.
    this.canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
  }

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      if (this.painting) this.draw(this.painting);
    });
  }

  private aim(camera: Camera, { width, height }: ViewSize): void {
    const [right, up, back] = [camera.right, camera.up, towardsEye(camera)].map((axis) => new Vector3(...axis));
    this.camera.position.set(...add(camera.target, scale(towardsEye(camera), DEPTH)));
    this.camera.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(right, up, back);
    const halfWidth = (camera.halfHeight * width) / height;
    [this.camera.orthoLeft, this.camera.orthoRight] = [-halfWidth, halfWidth];
    [this.camera.orthoBottom, this.camera.orthoTop] = [-camera.halfHeight, camera.halfHeight];
  }

  private create(layer: Layer): Drawn {
    const { attributes, uniforms, ...sources } = 'triangleMesh' in layer ? SURFACE_SHADER : LINE_SHADER;
    const needAlphaBlending = !('triangleMesh' in layer) || layer.ghost === true;
    const material = new ShaderMaterial(layer.key, this.scene, sources, {
      attributes: [...attributes],
      uniforms: [...uniforms],
      needAlphaBlending,
    });
    material.backFaceCulling = false;
    // The canvas is transparent, so the blend must build up its alpha as well as its colour.
    material.alphaMode = Constants.ALPHA_LAYER_ACCUMULATE;
    const mesh = new Mesh(layer.key, this.scene);
    mesh.material = material;
    mesh.doNotSyncBoundingInfo = true;
    this.drawn.set(layer.key, { mesh, material });
    return this.drawn.get(layer.key)!;
  }

  private update(layer: Layer, order: number, { pixelRatio, lineScale }: Painting): void {
    const drawn = this.drawn.get(layer.key) ?? this.create(layer);
    const { mesh, material } = drawn;
    const geometry = 'triangleMesh' in layer ? layer.triangleMesh : layer.segments;
    if (geometry !== drawn.geometry) {
      mesh.geometry?.dispose();
      if (geometry instanceof Float32Array) uploadSegments(mesh, geometry);
      else uploadMesh(mesh, geometry);
      drawn.geometry = geometry;
    }
    mesh.alphaIndex = order;
    material.setVector3('offset', new Vector3(...(layer.offset ?? [0, 0, 0])));
    material.setFloat('lift', layer.lift ?? 0);
    material.setVector4('clip', new Vector4(...(layer.clip?.normal ?? [0, 0, 0]), layer.clip?.offset ?? 1));
    material.setFloat('pixelRatio', pixelRatio * lineScale);
    if ('triangleMesh' in layer) return paintSurface(material, layer);
    material.setVector3('colour', new Vector3(...layer.colour));
    material.setFloat('width', layer.width);
    material.setVector2('halfScreen', new Vector2(this.canvas.width / 2, this.canvas.height / 2));
  }
}
