/** The parts of the annotation viewer on the screen in view. */
export function viewerOn({ screen }) {
  const region = (name) => screen.getByRole('region', { name, exact: true });
  const text = region('Document text');
  return {
    text,
    legend: region('Types'),
    inspector: region('Inspector'),
    table: region('Table'),
    rows: text.locator('.words'),
    label: (name) => text.locator(`.label[data-label="${name}"]`),
    /** What the inspector shows as the selection's text. */
    quote: region('Inspector').locator('blockquote'),
  };
}

/** In the page: for each bar of a type, the characters that stand above it. */
export function underlined(view, type) {
  return [...view.querySelectorAll(`.bar[title$="${type}"]`)].map((bar) => {
    const { left, right } = bar.getBoundingClientRect();
    const nodes = [...bar.parentElement.querySelector('.words').childNodes].map((node) => node.firstChild ?? node);
    const characters = nodes.flatMap((node) =>
      [...new Intl.Segmenter().segment(node.data)].map((each) => ({ ...each, node })),
    );
    const range = document.createRange();
    const above = characters.filter(({ node, index, segment }) => {
      range.setStart(node, index);
      range.setEnd(node, index + segment.length);
      const box = range.getBoundingClientRect();
      return left < box.left + box.width / 2 && box.left + box.width / 2 < right;
    });
    return above.map(({ segment }) => segment).join('');
  });
}
