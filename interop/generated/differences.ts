import { findingsIn, playOnBoth, type Player, type Trial } from '../support/trials';
import { smaller, xmlOf } from './elements';
import type { Generated } from './routes';

export const trialOf = ({ tree, send }: Generated) => ({ file: 'routes.xml', text: xmlOf(tree), send });

function* lesser({ tree, send }: Generated): Generator<Generated> {
  if (send.length > 1) for (const message of send) yield { tree, send: [message] };
  for (const less of smaller(tree)) yield { tree: less, send };
}

/** Makes it as small as it can be while it still runs on both, and differs. */
export async function shrink(player: Player, differing: Generated) {
  let smallest = differing;
  let candidates = [...lesser(smallest)];
  for (let at = 0; at < candidates.length;) {
    const { verdict, camel, here } = await playOnBoth(player, trialOf(candidates[at]));
    if (verdict !== 'silent' || camel.refused || here.refused) at++;
    else {
      smallest = candidates[at];
      candidates = [...lesser(smallest)];
    }
  }
  return playOnBoth(player, trialOf(smallest));
}

/** What Camel and `check` say of a file. */
export async function judge(player: Player, file: Trial) {
  const [{ refused }, findings] = await Promise.all([player.play(file), findingsIn(file)]);
  const errors = findings.filter(({ kind }) => kind === 'invalid').map(({ message }) => message);
  // A value or a template may come from outside the files, so that check can only warn that it is missing.
  const isWarnedOf =
    errors.length === 0 && refused !== undefined && findings.some(({ rule }) => rule === 'placeholder');
  return { file, refused, errors, isWarnedOf, agrees: isWarnedOf || errors.length > 0 === (refused !== undefined) };
}
