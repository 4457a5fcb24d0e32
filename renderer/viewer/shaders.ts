import { NO_VALUE } from '../geometry/triangleMesh';
import { FOLD_COLOUR, NEUTRAL_COLOUR, RAMP_STOPS, type Colour } from './colours';

const glsl = (colour: Colour): string => `vec3(${colour.map((part) => part.toFixed(4)).join()})`;

const PLACEMENT = `
precision highp float;
uniform mat4 view;
uniform mat4 projection;
uniform vec3 offset;
uniform float lift;
uniform vec4 clip;
varying float heightAboveCut;
vec4 place(vec3 point) {
  return projection * (view * vec4(point + offset, 1.0) + vec4(0.0, 0.0, lift, 0.0));
}`;

const PLACEMENT_UNIFORMS = ['view', 'projection', 'offset', 'lift', 'clip', 'pixelRatio', 'colour'];

export const SURFACE_SHADER = {
  attributes: ['position', 'normal', 'grid', 'gridEnds', 'value'],
  uniforms: [...PLACEMENT_UNIFORMS, 'ramp', 'range', 'scaled', 'folds', 'ghost', 'unlit', 'gridLines', 'packedColours'],
  vertexSource: `${PLACEMENT}
attribute vec3 position;
attribute vec3 normal;
attribute vec3 grid;
attribute vec3 gridEnds;
attribute float value;
uniform vec3 colour;
uniform float packedColours;
varying vec3 colourHere;
varying vec3 endsHere;
varying vec3 viewNormal;
varying vec3 gridHere;
varying float valueHere;
void main() {
  viewNormal = mat3(view) * normal * inversesqrt(max(dot(normal, normal), 1e-36));
  gridHere = grid;
  endsHere = gridEnds;
  valueHere = value;
  colourHere = packedColours > 0.0 ? mod(floor(value / vec3(65536.0, 256.0, 1.0)), 256.0) / 255.0 : colour;
  heightAboveCut = dot(clip.xyz, position) - clip.w;
  gl_Position = place(position);
}`,
  fragmentSource: `
precision highp float;
uniform vec3 ramp[${RAMP_STOPS}];
uniform vec2 range;
uniform float scaled;
uniform float folds;
uniform float ghost;
uniform float unlit;
uniform float gridLines;
uniform float pixelRatio;
varying vec3 colourHere;
varying vec3 endsHere;
varying float heightAboveCut;
varying vec3 viewNormal;
varying vec3 gridHere;
varying float valueHere;

float strongest(vec3 v) { return max(v.x, max(v.y, v.z)); }

void main() {
  // Grid units per pixel. A coordinate that does not vary over the surface has no lines.
  vec3 rate = sqrt(dFdx(gridHere) * dFdx(gridHere) + dFdy(gridHere) * dFdy(gridHere));
  if (heightAboveCut > 0.0) discard;
  vec3 varies = step(1e-3 * strongest(rate) + 2e-5, rate);
  rate = max(rate, 1e-9);
  vec3 toLine = abs(fract(gridHere + 0.5) - 0.5) / rate;
  vec3 uncrowded = 1.0 - smoothstep(0.12, 0.45, rate * pixelRatio);
  float line = gridLines * strongest(varies * uncrowded * clamp(0.5 * pixelRatio + 0.5 - toLine, 0.0, 1.0));
  vec3 toEnd = min(abs(gridHere), abs(endsHere - gridHere)) / rate;
  if (endsHere.x > 0.5 && gridLines > 0.0) line = max(line, 0.8 * strongest(varies * clamp(0.85 * pixelRatio + 0.5 - toEnd, 0.0, 1.0)));

  vec3 n = normalize(viewNormal + vec3(0.0, 0.0, 1e-9));
  if (n.z < 0.0) n = -n;
  if (ghost > 0.0) {
    gl_FragColor = vec4(colourHere, max(line, 0.035 + 0.3 * pow(1.0 - n.z, 2.5)));
    return;
  }

  vec3 base = colourHere;
  float light = 0.48 + 0.27 * n.z + 0.34 * max(0.0, dot(n, vec3(-0.38, 0.52, 0.765)));
  light = mix(light, 1.0, unlit);
  if (scaled > 0.0) {
    float place = clamp((valueHere - range.x) / (range.y - range.x), 0.0, 1.0) * ${RAMP_STOPS - 1}.0;
    int below = int(min(place, ${RAMP_STOPS - 2}.0));
    base = mix(ramp[below], ramp[below + 1], place - float(below));
    if (valueHere < ${(NO_VALUE / 1000).toExponential(3)} || (folds == 0.0 && valueHere < 0.0)) base = ${glsl(NEUTRAL_COLOUR)};
    else if (folds > 0.0 && valueHere <= 0.0) {
      // Striped and hardly shaded, so that a fold shows in any light and to any eye.
      base = ${glsl(FOLD_COLOUR)} * (fract((gl_FragCoord.x + gl_FragCoord.y) / (9.0 * pixelRatio)) < 0.3 ? 0.6 : 1.0);
      light = 0.8 + 0.2 * light;
    }
  }
  float sheen = (0.07 - 0.07 * unlit) * pow(max(0.0, dot(n, vec3(-0.2, 0.28, 0.939))), 36.0);
  gl_FragColor = vec4(mix(base * light + sheen, vec3(0.04, 0.06, 0.11), line), 1.0);
}`,
};

/** WebGL draws lines one pixel wide, so each segment is a rectangle on the screen, rounded at its ends. */
export const LINE_SHADER = {
  attributes: ['position', 'other', 'corner'],
  uniforms: [...PLACEMENT_UNIFORMS, 'halfScreen', 'width'],
  vertexSource: `${PLACEMENT}
attribute vec3 position;
attribute vec3 other;
attribute vec2 corner;
uniform vec2 halfScreen;
uniform float width;
uniform float pixelRatio;
varying vec3 pixel;
void main() {
  vec4 here = place(position);
  vec2 span = (here.xy - place(other).xy) * halfScreen * corner.x;
  float size = length(span);
  vec2 along = size > 1e-4 ? span / size : vec2(1.0, 0.0);
  float reach = 0.5 * width * pixelRatio + 1.0;
  pixel = vec3(corner.x * (0.5 * size + reach), corner.y * reach, 0.5 * size);
  heightAboveCut = dot(clip.xyz, position) - clip.w;
  gl_Position = here + vec4(reach * (corner.x * along + corner.y * vec2(-along.y, along.x)) / halfScreen, 0.0, 0.0);
}`,
  fragmentSource: `
precision highp float;
uniform vec3 colour;
uniform float width;
uniform float pixelRatio;
varying float heightAboveCut;
varying vec3 pixel;
void main() {
  if (heightAboveCut > 0.0) discard;
  float toSegment = length(vec2(max(0.0, abs(pixel.x) - pixel.z), pixel.y));
  gl_FragColor = vec4(colour, clamp(0.5 * width * pixelRatio + 0.5 - toSegment, 0.0, 1.0));
}`,
};
