import { tags } from '../dom.js';
import { empty } from '../parts/messages.js';
import { wantsWork } from '../parts/state.js';

export const noResults = ({ status }) => tags.section({ class: 'card' }, status.done > 0
  ? empty('Reading the results', 'They appear here as they are read.')
  : empty('No run has finished', wantsWork(status) ? 'Results appear here as runs finish.' : `The sweep is ${status.state}.`));
