/** A TSX component of about 120 lines. `links` are the expressions of its two links, and may use `item.id`. */
export const component = (index, head, links) => `${head}
import { useCallback, useEffect, useMemo, useState } from 'react';

interface Item {
  id: number;
  title: string;
  tags: string[];
  updatedAt: string;
  archived?: boolean;
}

interface Props {
  items: Item[];
  pageSize?: number;
  onSelect(item: Item): void;
}

const LABELS: Record<string, string> = {
  title: 'Title ${index}',
  updatedAt: 'Last change',
  empty: 'Nothing in list ${index} yet',
};

function compare(key: 'title' | 'updatedAt', descending: boolean) {
  return (left: Item, right: Item): number => {
    const order = left[key].localeCompare(right[key]);
    return descending ? -order : order;
  };
}

function Tags({ tags }: { tags: string[] }) {
  if (tags.length === 0) return null;
  return (
    <ul className="tags-${index}">
      {tags.map((tag) => (
        <li key={tag} className="tag">
          {tag}
        </li>
      ))}
    </ul>
  );
}

export function List${index}({ items, pageSize = 20, onSelect }: Props) {
  const [query, setQuery] = useState('');
  const [page, setPage] = useState(0);
  const [key, setKey] = useState<'title' | 'updatedAt'>('title');
  const [descending, setDescending] = useState(false);

  const visible = useMemo(
    () =>
      items
        .filter((item) => !item.archived && item.title.toLowerCase().includes(query))
        .sort(compare(key, descending))
        .slice(page * pageSize, (page + 1) * pageSize),
    [items, query, key, descending, page, pageSize],
  );

  useEffect(() => {
    setPage(0);
  }, [query, key]);

  const sortBy = useCallback(
    (next: 'title' | 'updatedAt') => {
      setDescending(next === key && !descending);
      setKey(next);
    },
    [key, descending],
  );

  if (items.length === 0) return <p className="empty">{LABELS.empty}</p>;

  return (
    <section className="list list-${index}">
      <input
        type="search"
        value={query}
        placeholder="Filter"
        onChange={(event) => setQuery(event.target.value.toLowerCase())}
      />
      <table>
        <thead>
          <tr>
            <th onClick={() => sortBy('title')}>{LABELS.title}</th>
            <th onClick={() => sortBy('updatedAt')}>{LABELS.updatedAt}</th>
            <th />
          </tr>
        </thead>
        <tbody>
          {visible.map((item) => (
            <tr key={item.id} onDoubleClick={() => onSelect(item)}>
              <td>
                <a href={${links[0]}}>{item.title}</a>
                <Tags tags={item.tags} />
              </td>
              <td>
                <time dateTime={item.updatedAt}>{new Date(item.updatedAt).toLocaleDateString()}</time>
              </td>
              <td>
                <a href={${links[1]}}>More</a>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <footer>
        <button type="button" disabled={page === 0} onClick={() => setPage(page - 1)}>
          Back
        </button>
        <span>Page {page + 1}</span>
        <button type="button" disabled={visible.length < pageSize} onClick={() => setPage(page + 1)}>
          Next
        </button>
      </footer>
    </section>
  );
}
`;
