// A row of the model tree.
import type { Component } from 'vue';
import type { SceneGroup } from '../../../solver/results/scene.ts';
import type { Item } from '../../model/selection.ts';

export interface TreeNode {
  id: string;
  label: string;
  /** A heading has none. */
  item?: Item;
  icon?: Component;
  colour?: string;
  detail?: string;
  /** Makes the detail stand out. */
  tone?: 'error' | 'warning';
  group?: SceneGroup;
  actions?: { label: string; icon: Component; run(): unknown }[];
  children?: TreeNode[];
}
