import {
  type Camera,
  type Material,
  Matrix4,
  type Mesh,
  type Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  type WebGLRenderer,
} from 'three';
import { cover, offscreen } from '../../graphics/effects/offscreen.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import type { Painter } from '../../graphics/painter.js';
import { refuse } from '../../base/checks.js';
import { placeOptions } from '../../math/place-options.js';
import { lifetime } from '../../base/scope.js';
import { Entity, type EntityOptions } from '../entity.js';
import { paint } from '../entity-node.js';
import { checkColors, renderInSrgb } from './three-colors.js';

/** The options of `ThreeView`. */
export interface ThreeViewOptions extends EntityOptions {
  /** Its picture fills the entity's box, or the whole view if the entity has no size. */
  camera?: Camera;
}

/** three sends these to the GPU again if they are drawn later. */
function dispose(object: Object3D): void {
  object.traverse((part) => {
    const { geometry, material } = part as Partial<Mesh>;
    const materials: Material[] = [material ?? []].flat();
    const textures = materials
      .flatMap((each) => Object.values(each) as ({ isTexture?: true; dispose(): void } | null)[])
      .filter((value) => value?.isTexture);
    for (const each of [geometry, ...materials, ...textures]) each?.dispose();
  });
}

/**
 * For a projection that mirrors, which would turn every face away. three makes up only for a mirror in an object's own
 * matrix. So the object and the eye are both mirrored for the moment, which leaves the picture as it is.
 */
function renderMirrored(renderer: WebGLRenderer, object: Object3D, eye: Camera): number {
  const mirror = new Matrix4().makeScale(-1, 1, 1);
  const { matrixAutoUpdate, parent } = object;
  const seeing = eye.clone();
  if (matrixAutoUpdate) object.updateMatrix();
  const own = object.matrix.clone();
  const above = parent?.matrixWorld ?? new Matrix4();
  object.matrix.premultiply(above).premultiply(mirror).premultiply(above.clone().invert());
  Object.assign(object, { matrixAutoUpdate: false, matrixWorldNeedsUpdate: true });
  eye.updateMatrix();
  eye.matrix.clone().premultiply(mirror).multiply(mirror).decompose(seeing.position, seeing.quaternion, seeing.scale);
  seeing.projectionMatrix.multiply(mirror);
  try {
    return renderInSrgb(renderer, object, seeing);
  } finally {
    object.matrix.copy(own);
    object.matrixAutoUpdate = matrixAutoUpdate;
    object.updateMatrixWorld(true);
  }
}

/** Any three.js object, drawn in painter's order. With no camera, one unit is one pixel, around the entity, with y up. */
export class ThreeView extends Entity {
  /** What it draws. */
  object: Object3D;
  /** What the object is seen through. With null, one unit is one pixel around the entity. */
  camera: Camera | null;
  readonly #flat = new OrthographicCamera(-1, 1, 1, -1, -10_000, 10_000);
  readonly #dispose = (): void => dispose(this.object);

  constructor(object: Object3D, options: ThreeViewOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.object = object?.isObject3D ? object : refuse('The object of a ThreeView', 'a three.js Object3D', object);
    this.camera = options.camera ?? null;
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    const draw = (): void => this.#render(painter);
    this[lifetime]?.add(this.#dispose);
    // Its materials know nothing of the painter's opacity or blend, so it is drawn apart and then laid in with those.
    if (painter.alpha >= 1 && painter.blend === 'normal') draw();
    else offscreen(painter, { draw }, (picture) => cover(painter, picture));
  }

  #render(painter: Painter): void {
    const { object, camera, width, height } = this;
    painter.save();
    if (camera && width * height > 0) {
      painter.clip({ x: -this.anchorX * width, y: -this.anchorY * height, width, height });
      painter.translate((0.5 - this.anchorX) * width, (0.5 - this.anchorY) * height).scale(width / 2, height / 2);
    }
    const { pass, a, b, c, d, tx, ty } = painter;
    const toDevice = new Matrix4()
      .makeOrthographic(0, pass.width, 0, pass.height, 1, -1)
      .multiply(new Matrix4().makeTranslation(pass.originX, pass.originY, 0))
      .multiply(new Matrix4().makeScale(pass.zoom, pass.zoom, 1))
      .multiply(new Matrix4().makeRotationZ(-pass.rotation))
      .multiply(new Matrix4().set(a, -c, 0, tx, b, -d, 0, ty, 0, 0, 1, 0, 0, 0, 0, 1));
    const source = camera ?? this.#flat;
    if (source instanceof PerspectiveCamera) {
      source.aspect = width / height || pass.width / pass.height;
      source.updateProjectionMatrix();
    }
    source.updateWorldMatrix(true, false);
    const eye = source.clone();
    source.matrixWorld.decompose(eye.position, eye.quaternion, eye.scale);
    const isPlaced = !camera || width * height > 0;
    if (isPlaced) eye.projectionMatrix.premultiply(toDevice);
    const render = isPlaced && a * d - b * c < 0 ? renderMirrored : renderInSrgb;
    painter.list.add({
      type: 'three',
      pass,
      check: checkColors,
      render: (renderer) => render(renderer, object, eye),
    });
    painter.restore();
  }
}
