import { createRoot } from 'react-dom/client';
import './styles/pane.css';
import { FillApp } from './views/fill/fill-app';
import { Themed } from './views/shell/themed';

createRoot(document.getElementById('root')!).render(
  <Themed>
    <FillApp />
  </Themed>,
);
