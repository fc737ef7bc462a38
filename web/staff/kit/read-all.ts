const LARGEST_PAGE = 200;

/** Every row of a short list, such as one that fills a select. */
export async function readAll<Row>(
  read: (request: { page: number; pageSize: number }) => Promise<{ items: Row[] }>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (let page = 1; ; page++) {
    const { items } = await read({ page, pageSize: LARGEST_PAGE });
    rows.push(...items);
    if (items.length < LARGEST_PAGE) return rows;
  }
}
