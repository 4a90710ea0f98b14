// The performer's page.
// The shared styles come first, so that each view's own can override them.
import './styles/base.css';
import './styles/widgets.css';
import './styles/shell.css';
import './styles/monitor.css';
import { render } from 'preact';
import { feedVideoInput } from './video-input';
import { forwardPerformanceKeys } from './performance-keys';
import { App } from './shell/app';
import { acceptDroppedFiles } from './shell/dropped-files';
import { listenForShortcuts } from './shell/shortcuts';

listenForShortcuts();
forwardPerformanceKeys();
acceptDroppedFiles();
feedVideoInput();
render(<App />, document.body);
