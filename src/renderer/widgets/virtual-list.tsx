import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';

const SPARE_ROWS = 1;

interface VirtualListProps {
  label: string;
  count: number;
  /** Makes it a grid of as many columns as fit. */
  minItemWidth?: number;
  itemHeight(itemWidth: number): number;
  /** The item that the keyboard is on; it is kept in view. */
  cursor: number;
  /** When this changes the list has other contents, and scrolls back to the cursor. */
  contentKey?: string;
  onCursor(index: number): void;
  /** Returns whether it used the key. */
  onKey(event: KeyboardEvent, index: number): boolean;
  children(index: number): ComponentChildren;
}

/** A list or grid that builds only the items in view, so that its length costs nothing. */
export function VirtualList(props: VirtualListProps): VNode {
  const { count, minItemWidth, onCursor } = props;
  const id = useId();
  const element = useRef<HTMLDivElement>(null);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  const [scrollTop, setScrollTop] = useState(0);
  const columns = minItemWidth ? Math.max(1, Math.floor(width / minItemWidth)) : 1;
  const rowHeight = props.itemHeight(width / columns);
  const cursor = Math.max(0, Math.min(props.cursor, count - 1));

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    const list = element.current;
    if (!list || height === 0) return;
    const top = Math.floor(cursor / columns) * rowHeight;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + rowHeight - height));
  }, [cursor, height === 0, props.contentKey]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== element.current || count === 0) return;
    const page = columns * Math.max(1, Math.floor(height / rowHeight));
    const moves: Record<string, number> = {
      ...{ ArrowDown: columns, ArrowUp: -columns, PageDown: page, PageUp: -page },
      ...{ End: count, Home: -count },
      ...(minItemWidth ? { ArrowRight: 1, ArrowLeft: -1 } : {}),
    };
    if (props.onKey(event, cursor)) return event.preventDefault();
    if (!(event.key in moves)) return;
    event.preventDefault();
    onCursor(Math.max(0, Math.min(count - 1, cursor + moves[event.key])));
  }

  const first = Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS) * columns;
  const end = Math.min(count, (Math.ceil((scrollTop + height) / rowHeight) + SPARE_ROWS) * columns);
  const inView = Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
  return (
    <div
      ref={element}
      class="virtual-list"
      role="listbox"
      tabIndex={0}
      aria-label={props.label}
      aria-activedescendant={`${id}-${cursor}`}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
    >
      <div style={{ height: `${Math.ceil(count / columns) * rowHeight}px` }}>
        {inView.map((index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === cursor}
            aria-posinset={index + 1}
            aria-setsize={count}
            style={{
              top: `${Math.floor(index / columns) * rowHeight}px`,
              left: `${(100 * (index % columns)) / columns}%`,
              width: `${100 / columns}%`,
              height: `${rowHeight}px`,
            }}
          >
            {props.children(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
