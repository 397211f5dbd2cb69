// `npm start -- NAME [options]`. To add an example, write its file and give it a line here.
import { echo } from './echo/echo';
import { launch } from './launcher/launch';
import { race } from './race/race';
import { stdin } from './stdin';
import { tour } from './tour';

const examples = {
  tour,
  echo,
  stdin,
  race,
  // With no name, the first one runs.
};

await launch(examples, process.argv.slice(2));
