import { Menu, MenuItem, MenuList, MenuPopover, MenuTrigger } from '@fluentui/react-components';
import type { ReactElement } from 'react';

interface Action {
  readonly label: string;
  run(): unknown;
}

interface ActionMenuProps {
  /** An action that does not apply is given as false. */
  readonly actions: readonly (Action | false | undefined)[];
  /** The button that opens it. */
  readonly children: ReactElement;
}

export function ActionMenu({ actions, children }: ActionMenuProps): ReactElement {
  return (
    <Menu positioning={{ autoSize: true }}>
      <MenuTrigger disableButtonEnhancement>{children}</MenuTrigger>
      <MenuPopover>
        <MenuList>
          {actions.map(
            (action) =>
              action && (
                <MenuItem key={action.label} onClick={() => void action.run()}>
                  {action.label}
                </MenuItem>
              ),
          )}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
