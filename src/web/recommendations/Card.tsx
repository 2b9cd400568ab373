import { useId, useLayoutEffect, useRef, type ReactElement } from 'react';
import type { Origin } from '../api/EventReporter.js';
import { describeItem } from '../common/format.js';
import { Poster } from '../common/Poster.js';
import { tint } from '../common/tint.js';
import type { ChoiceFragment as Choice } from '../generated/graphql.js';
import { ActionButtons } from './ActionButtons.js';
import { Opener } from './Opener.js';
import type { ActionName, Slot } from './slots.js';
import { Undo } from './Undo.js';

interface Props {
  readonly slot: Slot;
  readonly origin: Origin;
  readonly popular: boolean;
  onDismiss(choice: Choice, action: ActionName): void;
  onUndo(choice: Choice): void;
}

/** The buttons stay mounted while the face changes, so the keyboard's focus stays where it was. */
export function Card({
  slot: { genre, lead, understudy, past },
  origin,
  popular,
  ...on
}: Props): ReactElement {
  const titleId = useId();
  const element = useRef<HTMLLIElement>(null);
  const pressed = useRef(false);
  const last = past.at(-1);

  // The last Undo removes its own button, and a slot that runs dry loses its three.
  useLayoutEffect(() => {
    if (pressed.current && document.activeElement === document.body)
      element.current?.querySelector<HTMLElement>('button:not(.opener)')?.focus({ preventScroll: true });
    pressed.current = false;
  }, [past]);

  return (
    <li
      ref={element}
      className="slot tinted"
      style={tint(genre ?? lead?.item.id ?? '')}
      onClick={() => (pressed.current = true)}
    >
      <article className={lead ? 'card' : 'card vacant'} aria-labelledby={titleId}>
        {lead ? (
          <>
            <Face key={lead.item.id} choice={lead} popular={popular} titleId={titleId} />
            <Opener choice={lead} origin={origin} onAction={(action) => on.onDismiss(lead, action)} />
            <ActionButtons titleId={titleId} onAction={(action) => on.onDismiss(lead, action)} />
          </>
        ) : (
          <h3 id={titleId}>Nothing left{genre && ` in ${genre}`}</h3>
        )}
        {last && <Undo dismissal={last} onUndo={() => on.onUndo(last.choice)} />}
      </article>
      {lead && understudy !== null && (
        <p className="understudy">
          <span className="eyebrow">Understudy</span>{' '}
          <bdi key={understudy?.item.id} title={understudy?.item.title}>
            {understudy?.item.title}
          </bdi>
        </p>
      )}
    </li>
  );
}

function Face(props: { choice: Choice; popular: boolean; titleId: string }): ReactElement {
  const { item, genre, because } = props.choice;
  // A card keeps the reason that it came with, even when later answers have another source.
  const popular = useRef(props.popular).current;
  return (
    <div className="face">
      <Poster item={item} genre={genre} />
      <div className="face-text">
        <p className="eyebrow genre">{genre}</p>
        <h3 id={props.titleId} title={item.title} dir="auto">
          {item.title}
        </h3>
        <p className="details quiet small">{describeItem(item, item.tags.slice(0, 2))}</p>
        <p className="reason quiet small" title={because?.title}>
          {because ? (
            <>
              Because you liked <bdi>{because.title}</bdi>
            </>
          ) : (
            <>
              {popular ? 'Popular' : 'A good fit for you'}
              {genre && (
                <>
                  {' '}
                  in <bdi>{genre}</bdi>
                </>
              )}
            </>
          )}
        </p>
      </div>
    </div>
  );
}
