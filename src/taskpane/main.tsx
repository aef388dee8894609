import { createRoot } from 'react-dom/client';
import './styles/pane.css';
import { BrowserApp } from './views/shell/browser-app';
import { Themed } from './views/shell/themed';

createRoot(document.getElementById('root')!).render(
  <Themed>
    <BrowserApp />
  </Themed>,
);
