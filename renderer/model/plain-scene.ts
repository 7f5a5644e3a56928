// The model as it was read or built, whatever the study. It is apart from its loading, so that edits need no host.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Scene } from '../../solver/results/scene.ts';

export const usePlainScene = defineStore('plain scene', () => ({ plain: shallowRef<Scene>() }));
