<script setup lang="ts">
import { NButton, NDropdown } from 'naive-ui';
import { ref } from 'vue';
import { menuOptions, MENU_ROLE, type MenuEntry } from '../setup/controls/menu.ts';

defineProps<{ label: string; groups: MenuEntry[][] }>();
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
      quaternary
      size="small"
      aria-haspopup="menu"
      :aria-expanded="open"
      @keydown.enter="open && $event.preventDefault()"
      @keydown.tab="open = false"
      >{{ label }}</NButton
    >
  </NDropdown>
</template>
