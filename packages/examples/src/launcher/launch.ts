import { readArguments } from './arguments';
import { type Example, Failure, UsageError } from './example';
import { type Examples, helpFor, list, overview } from './help';

/** Runs the example that the command line names, and sets the exit status if it fails. */
export async function launch(examples: Examples, argv: string[]): Promise<void> {
  const [name = Object.keys(examples)[0]!, ...args] = argv;
  if (name === '--help' || name === '-h') console.log(overview(examples));
  else if (name === '--list') console.log(list(examples));
  else if (Object.hasOwn(examples, name)) await run(name, examples[name]!, args);
  else fail(2, `There is no example named '${name}'. Name one of these first:\n${list(examples)}`);
}

async function run(name: string, example: Example, args: string[]): Promise<void> {
  try {
    const given = readArguments(example, args);
    if (given === 'help') console.log(helpFor(name, example));
    else await example.run(given.options, given.operands);
  } catch (error) {
    if (error instanceof UsageError) {
      fail(2, `${name}: ${error.message}\nSee: npm start -- ${name} --help`);
    } else if (error instanceof Failure || (error instanceof Error && 'syscall' in error)) {
      fail(1, `${name}: ${error.message}`);
    } else {
      // Anything else is a bug, and deserves its stack.
      throw error;
    }
  }
}

function fail(status: number, message: string): void {
  console.error(message);
  process.exitCode = status;
}
