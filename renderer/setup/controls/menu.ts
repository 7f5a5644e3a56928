// Menus as lists of actions, in the form that naive-ui's dropdown takes.
import type { DropdownOption, DropdownProps } from 'naive-ui';
import { h, type VNode } from 'vue';

export interface MenuEntry {
  label: string;
  run?: () => unknown;
  children?: MenuEntry[];
  icon?: () => VNode;
  shortcut?: string;
  disabled?: boolean;
  heading?: boolean;
}

/** Gives a dropdown its roles, and runs the entry that is chosen. */
export const MENU_ROLE: DropdownProps = {
  menuProps: () => ({ role: 'menu' }),
  onSelect: (_, option) => void (option.run as MenuEntry['run'])?.(),
};

function optionOf({ label, shortcut, children, heading, ...rest }: MenuEntry, key: string): DropdownOption {
  if (heading) return { key, type: 'render', render: () => h('div', { class: 'menu-heading ellipsis' }, label) };
  return {
    ...rest,
    key,
    label: () => h('span', { class: 'menu-label' }, [label, shortcut && h('span', { class: 'muted' }, shortcut)]),
    props: { role: 'menuitem', 'aria-label': label, 'aria-disabled': rest.disabled },
    children: children?.map((child, i) => optionOf(child, `${key}.${i}`)),
  };
}

/** A line parts the groups. */
export function menuOptions(groups: MenuEntry[][]): DropdownOption[] {
  return groups
    .filter((entries) => entries.length > 0)
    .flatMap((entries, i) => [
      { key: `${i}`, type: 'divider' },
      ...entries.map((entry, j) => optionOf(entry, `${i}.${j}`)),
    ])
    .slice(1);
}
