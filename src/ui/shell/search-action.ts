import { Search } from 'lucide-react';
import type { Action } from '../kit/action';
import { openDialog } from '../kit/dialogs';

export const searchAction: Action = {
  label: 'Search and commands',
  icon: Search,
  keys: ['Ctrl+K', 'Ctrl+P'],
  perform: () => openDialog('commands'),
};
