<script setup lang="ts">
import { NButton, NDropdown } from 'naive-ui';
import { ref, type Component } from 'vue';
import { menuOptions, MENU_ROLE, type MenuEntry } from '../setup/controls/menu.ts';

defineProps<{ label: string; groups: MenuEntry[][]; icon?: Component; small?: boolean }>();
const open = ref(false);
</script>

<template>
  <NDropdown
    v-model:show="open"
    trigger="click"
    size="small"
    placement="bottom-start"
    :options="menuOptions(groups)"
    v-bind="MENU_ROLE"
  >
    <NButton
      :quaternary="!small"
      :size="small ? 'tiny' : 'small'"
      :aria-label="label"
      aria-haspopup="menu"
      :aria-expanded="open"
      @keydown.enter="open && $event.preventDefault()"
      @keydown.tab="open = false"
    >
      <template v-if="icon" #icon><component :is="icon" :size="15" /></template>
      <slot>{{ label }}</slot></NButton
    >
  </NDropdown>
</template>
