// three.js draws the scene's light, and Halation makes the picture.
import { load } from 'halation';
import * as THREE from 'three';
import { createScene, createTarget, frameOf } from './scene.js';

const renderer = new THREE.WebGLRenderer();
document.body.append(renderer.domElement);
const { scene, camera, knot } = createScene();
const target = createTarget();

const halation = await load();
const chain = halation.createChain(/** @type {WebGL2RenderingContext} */ (renderer.getContext()));
const look = halation.createLook('cinematic').set({
  'camera.f_stop': 0.8,
  'dof.focus_distance': 4.4,
  'fxaa.enabled': true,
  'taa.enabled': false, // It needs a jittered camera.
  'reflections.enabled': false, // They need a texture of normals.
});

function resize() {
  renderer.setSize(innerWidth, innerHeight);
  target.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
addEventListener('resize', resize);
resize();

const timer = new THREE.Timer();
renderer.setAnimationLoop((time) => {
  knot.rotation.y = timer.update(time).getElapsed() * 0.4;
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  chain.run(look, { ...frameOf(renderer, target, camera), dt: Math.max(timer.getDelta(), 0) });
});
